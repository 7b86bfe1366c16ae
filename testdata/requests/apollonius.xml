<!--
  The circle theorem of Apollonius: in a right triangle with corners (0,0), (2a,0) and (0,2b), the foot (p1,p2) of
  the altitude lies on the circle through the midpoints of the sides, with centre (m1,m2) and radius s.
  The polynomial a*b*y - 1 says that the triangle is not flat. The answer is the six cofactors.
  The formulation is that of D. Roozemond, Automatic Geometric Theorem Proving (2003), section 5.3.
-->
<OMOBJ xmlns="http://www.openmath.org/OpenMath" version="2.0">
  <OMA>
    <OMS cd="polygb2" name="extended_in"/>
    <OMA>
      <OMS cd="list1" name="list"/>
      <OMV name="a"/>
      <OMV name="b"/>
      <OMV name="m1"/>
      <OMV name="m2"/>
      <OMV name="p1"/>
      <OMV name="p2"/>
      <OMV name="s"/>
      <OMV name="y"/>
    </OMA>
    <OMA>
      <OMS cd="list1" name="list"/>
      <OMA>
        <OMS cd="arith1" name="minus"/>
        <OMA>
          <OMS cd="arith1" name="plus"/>
          <OMA>
            <OMS cd="arith1" name="power"/>
            <OMA><OMS cd="arith1" name="minus"/><OMV name="m1"/><OMV name="a"/></OMA>
            <OMI>2</OMI>
          </OMA>
          <OMA><OMS cd="arith1" name="power"/><OMV name="m2"/><OMI>2</OMI></OMA>
        </OMA>
        <OMA><OMS cd="arith1" name="power"/><OMV name="s"/><OMI>2</OMI></OMA>
      </OMA>
      <OMA>
        <OMS cd="arith1" name="minus"/>
        <OMA>
          <OMS cd="arith1" name="plus"/>
          <OMA><OMS cd="arith1" name="power"/><OMV name="m1"/><OMI>2</OMI></OMA>
          <OMA>
            <OMS cd="arith1" name="power"/>
            <OMA><OMS cd="arith1" name="minus"/><OMV name="m2"/><OMV name="b"/></OMA>
            <OMI>2</OMI>
          </OMA>
        </OMA>
        <OMA><OMS cd="arith1" name="power"/><OMV name="s"/><OMI>2</OMI></OMA>
      </OMA>
      <OMA>
        <OMS cd="arith1" name="minus"/>
        <OMA>
          <OMS cd="arith1" name="plus"/>
          <OMA>
            <OMS cd="arith1" name="power"/>
            <OMA><OMS cd="arith1" name="minus"/><OMV name="m1"/><OMV name="a"/></OMA>
            <OMI>2</OMI>
          </OMA>
          <OMA>
            <OMS cd="arith1" name="power"/>
            <OMA><OMS cd="arith1" name="minus"/><OMV name="m2"/><OMV name="b"/></OMA>
            <OMI>2</OMI>
          </OMA>
        </OMA>
        <OMA><OMS cd="arith1" name="power"/><OMV name="s"/><OMI>2</OMI></OMA>
      </OMA>
      <OMA>
        <OMS cd="arith1" name="plus"/>
        <OMA>
          <OMS cd="arith1" name="unary_minus"/>
          <OMA><OMS cd="arith1" name="times"/><OMI>2</OMI><OMV name="a"/><OMV name="p1"/></OMA>
        </OMA>
        <OMA><OMS cd="arith1" name="times"/><OMI>2</OMI><OMV name="b"/><OMV name="p2"/></OMA>
      </OMA>
      <OMA>
        <OMS cd="arith1" name="plus"/>
        <OMA>
          <OMS cd="arith1" name="minus"/>
          <OMA>
            <OMS cd="arith1" name="unary_minus"/>
            <OMA><OMS cd="arith1" name="times"/><OMI>2</OMI><OMV name="a"/><OMV name="p2"/></OMA>
          </OMA>
          <OMA><OMS cd="arith1" name="times"/><OMI>2</OMI><OMV name="b"/><OMV name="p1"/></OMA>
        </OMA>
        <OMA><OMS cd="arith1" name="times"/><OMI>2</OMI><OMV name="a"/><OMI>2</OMI><OMV name="b"/></OMA>
      </OMA>
      <OMA>
        <OMS cd="arith1" name="minus"/>
        <OMA><OMS cd="arith1" name="times"/><OMV name="a"/><OMV name="b"/><OMV name="y"/></OMA>
        <OMI>1</OMI>
      </OMA>
    </OMA>
    <OMA>
      <OMS cd="list1" name="list"/>
      <OMA>
        <OMS cd="arith1" name="minus"/>
        <OMA>
          <OMS cd="arith1" name="plus"/>
          <OMA>
            <OMS cd="arith1" name="power"/>
            <OMA><OMS cd="arith1" name="minus"/><OMV name="m1"/><OMV name="p1"/></OMA>
            <OMI>2</OMI>
          </OMA>
          <OMA>
            <OMS cd="arith1" name="power"/>
            <OMA><OMS cd="arith1" name="minus"/><OMV name="m2"/><OMV name="p2"/></OMA>
            <OMI>2</OMI>
          </OMA>
        </OMA>
        <OMA><OMS cd="arith1" name="power"/><OMV name="s"/><OMI>2</OMI></OMA>
      </OMA>
    </OMA>
    <OMI>1</OMI>
  </OMA>
</OMOBJ>
