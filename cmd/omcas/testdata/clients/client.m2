-- Macaulay2 as a client. The test defines `port` before this and looks for the last line.
needsPackage "SCSCP"
debug OpenMath -- for OMA
expect = (what, holds) -> if holds =!= true then print("FAILED: " | what)
s = newConnection("127.0.0.1", port)
expect("integers", s((hold 2)^100) == 2^100)
expect("fractions", s((hold 1)/3 + 1/2) == 5/6)

R = QQ[x, y]
a = s <=== x^2 + 1
b = s <=== x*y - 1/2
expect("remote objects", <== (a*b == (x^2 + 1)*(x*y - 1/2)))

-- An answer arrives in a ring of its own, which takes over the names x and y.
here = p -> (map(R, ring p, gens R)) p
product' = here(<== a*b)
use R
expect("retrieve", product' == (x^2 + 1)*(x*y - 1/2))
f = first value s OMA("polygb2", "extended_in", {openMath {x, y}, openMath {x^2 + y, x*y}, openMath {y^2}, openMath 1})
use R
expect("cofactors", here(f#0)*(x^2 + y) + here(f#1)*x*y == y^2)

print "checked"
print net s((hold 1)/0)
expect("after an error", s((hold 2) + 3) == 5)
close s
