"""Makes a slide's movies start by themselves and loop, for which python-pptx has no call."""

from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.slide import Slide

_AT_ONCE = '<p:stCondLst><p:cond delay="0"/></p:stCondLst>'
_ON_THE_SLIDE = '<p:cond evt="{}" delay="0"><p:tgtEl><p:sldTgt/></p:tgtEl></p:cond>'
_TIMING = f"""
<p:timing {nsdecls("p")}><p:tnLst><p:par>
 <p:cTn id="1" dur="indefinite" restart="never" nodeType="tmRoot"><p:childTnLst>
  <p:seq concurrent="1" nextAc="seek">
   <p:cTn id="2" dur="indefinite" nodeType="mainSeq"><p:childTnLst><p:par>
    <p:cTn id="3" fill="hold">
     <p:stCondLst>
      <p:cond delay="indefinite"/><p:cond evt="onBegin" delay="0"><p:tn val="2"/></p:cond>
     </p:stCondLst>
     <p:childTnLst><p:par>
      <p:cTn id="4" fill="hold">{_AT_ONCE}<p:childTnLst>{{starts}}</p:childTnLst></p:cTn>
     </p:par></p:childTnLst>
    </p:cTn>
   </p:par></p:childTnLst></p:cTn>
   <p:prevCondLst>{_ON_THE_SLIDE.format("onPrev")}</p:prevCondLst>
   <p:nextCondLst>{_ON_THE_SLIDE.format("onNext")}</p:nextCondLst>
  </p:seq>
  {{loops}}
 </p:childTnLst></p:cTn>
</p:par></p:tnLst></p:timing>"""
_START = """
<p:par>
 <p:cTn id="{effect}" presetID="1" presetClass="mediacall" presetSubtype="0" fill="hold"
   nodeType="withEffect">
  <p:stCondLst><p:cond delay="0"/></p:stCondLst>
  <p:childTnLst><p:cmd type="call" cmd="playFrom(0.0)"><p:cBhvr>
   <p:cTn id="{call}" dur="{milliseconds}" fill="hold"/>
   <p:tgtEl><p:spTgt spid="{shape}"/></p:tgtEl>
  </p:cBhvr></p:cmd></p:childTnLst>
 </p:cTn>
</p:par>"""
_LOOP = """
<p:video><p:cMediaNode vol="80000">
 <p:cTn id="{node}" repeatCount="indefinite" fill="hold" display="0">
  <p:stCondLst><p:cond delay="indefinite"/></p:stCondLst>
 </p:cTn>
 <p:tgtEl><p:spTgt spid="{shape}"/></p:tgtEl>
</p:cMediaNode></p:video>"""
_FIRST_FREE_NODE = 5


def play_in_a_loop(slide: Slide, shape_ids: list[int], seconds: float) -> None:
    starts, loops = "", ""
    for index, shape in enumerate(shape_ids):
        node = _FIRST_FREE_NODE + 2 * index
        starts += _START.format(
            effect=node, call=node + 1, milliseconds=round(1000 * seconds), shape=shape
        )
        loops += _LOOP.format(node=_FIRST_FREE_NODE + 2 * len(shape_ids) + index, shape=shape)
    for waiting_for_a_click in slide.element.xpath("p:timing"):
        timing = parse_xml(_TIMING.format(starts=starts, loops=loops))
        slide.element.replace(waiting_for_a_click, timing)
