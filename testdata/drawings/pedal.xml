<?xml version="1.0" encoding="utf-8"?>
<geogebra format="5.0">
<construction>
<expression label="c" exp="y = x^(2)" type="conic"/>
<element type="conic" label="c"><matrix A0="1" A1="0" A2="0" A3="0" A4="0" A5="-0.5"/></element>
<element type="point" label="A"><coords x="0" y="0" z="1"/></element>
<command name="Point"><input a0="c"/><output a0="P"/></command>
<element type="point" label="P"><coords x="1" y="1" z="1"/></element>
<command name="Tangent"><input a0="P" a1="c"/><output a0="t"/></command>
<element type="line" label="t"><coords x="2" y="-1" z="-1"/></element>
<command name="ClosestPoint"><input a0="t" a1="A"/><output a0="F"/></command>
<element type="point" label="F"><coords x="0.4" y="-0.2" z="1"/></element>
<command name="LocusEquation"><input a0="F" a1="P"/><output a0="cissoid"/></command>
</construction>
</geogebra>
