<!--
  The square of x + 3*y over GF(7), as a polyd1.DMP. The answer is a DMP over the same ring.
-->
<OMOBJ xmlns="http://www.openmath.org/OpenMath" version="2.0">
  <OMA>
    <OMS cd="arith1" name="power"/>
    <OMA>
      <OMS cd="polyd1" name="DMP"/>
      <OMA>
        <OMS cd="polyd1" name="poly_ring_d_named"/>
        <OMA><OMS cd="setname2" name="GFp"/><OMI>7</OMI></OMA>
        <OMV name="x"/>
        <OMV name="y"/>
      </OMA>
      <OMA>
        <OMS cd="polyd1" name="SDMP"/>
        <OMA><OMS cd="polyd1" name="term"/><OMI>1</OMI><OMI>1</OMI><OMI>0</OMI></OMA>
        <OMA><OMS cd="polyd1" name="term"/><OMI>3</OMI><OMI>0</OMI><OMI>1</OMI></OMA>
      </OMA>
    </OMA>
    <OMI>2</OMI>
  </OMA>
</OMOBJ>
