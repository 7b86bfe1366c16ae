x,y,a,b
0
a*x+y-1,
x+b*y
