<!--
  The same theorem with the circle written out, and without a*b*y - 1. It fails on a flat triangle, so the
  answer is false.
-->
<OMOBJ xmlns="http://www.openmath.org/OpenMath" version="2.0">
  <OMA>
    <OMS cd="polygb2" name="extended_in"/>
    <OMA><OMS cd="list1" name="list"/><OMV name="a"/><OMV name="b"/><OMV name="p"/><OMV name="q"/></OMA>
    <OMA>
      <OMS cd="list1" name="list"/>
      <OMA>
        <OMS cd="arith1" name="minus"/>
        <OMA>
          <OMS cd="arith1" name="plus"/>
          <OMA><OMS cd="arith1" name="times"/><OMV name="p"/><OMV name="a"/></OMA>
          <OMA><OMS cd="arith1" name="times"/><OMV name="b"/><OMV name="q"/></OMA>
        </OMA>
        <OMA><OMS cd="arith1" name="times"/><OMI>2</OMI><OMV name="a"/><OMV name="b"/></OMA>
      </OMA>
      <OMA>
        <OMS cd="arith1" name="minus"/>
        <OMA><OMS cd="arith1" name="times"/><OMV name="b"/><OMV name="p"/></OMA>
        <OMA><OMS cd="arith1" name="times"/><OMV name="a"/><OMV name="q"/></OMA>
      </OMA>
    </OMA>
    <OMA>
      <OMS cd="list1" name="list"/>
      <OMA>
        <OMS cd="arith1" name="minus"/>
        <OMA>
          <OMS cd="arith1" name="minus"/>
          <OMA>
            <OMS cd="arith1" name="plus"/>
            <OMA>
              <OMS cd="arith1" name="power"/>
              <OMA>
                <OMS cd="arith1" name="minus"/>
                <OMA><OMS cd="arith1" name="times"/><OMI>2</OMI><OMV name="p"/></OMA>
                <OMV name="b"/>
              </OMA>
              <OMI>2</OMI>
            </OMA>
            <OMA>
              <OMS cd="arith1" name="power"/>
              <OMA>
                <OMS cd="arith1" name="minus"/>
                <OMA><OMS cd="arith1" name="times"/><OMI>2</OMI><OMV name="q"/></OMA>
                <OMV name="a"/>
              </OMA>
              <OMI>2</OMI>
            </OMA>
          </OMA>
          <OMA><OMS cd="arith1" name="power"/><OMV name="a"/><OMI>2</OMI></OMA>
        </OMA>
        <OMA><OMS cd="arith1" name="power"/><OMV name="b"/><OMI>2</OMI></OMA>
      </OMA>
    </OMA>
    <OMI>1</OMI>
  </OMA>
</OMOBJ>
