"""What a schedule can say about a beam: each field, the values that are plausible, and its usual headings."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Field:
    kind: str  # of its unit; "text" has none
    low: float  # plausible values, in N, mm and MPa
    high: float
    headings: str  # in lower case without punctuation, besides the field's own name; the preferred come first
    zero: bool = False  # zero is plausible too


_SIDE, _YIELD, _BARS = ("length", 75, 20_000), ("stress", 150, 1400), ("area", 20, 5e6)
_MOMENT, _FORCE = ("moment", -1e12, 1e12), ("force", -1e9, 1e9)

FIELDS = {
    "id": Field(
        "text",
        0,
        0,
        "mark beammark beamid beamname beamno beamref beam label name specimen member memberid element elementid ref "
        "reference tag designation position pos item no number bezeichnung frame elem memberno elementno",
    ),
    "storey": Field("text", 0, 0, "story level floor"),
    "unique_name": Field("text", 0, 0, ""),
    "case": Field("text", 0, 0, "loadcase combination combo outputcase loadcombination loadcasecombo lc steptype"),
    "station": Field("text", 0, 0, "location locationx dist distance node nodeno zone"),
    "case_type": Field("text", 0, 0, ""),
    "units": Field("text", 0, 0, ""),
    "b": Field(*_SIDE, "width breadth bw beamwidth sectionwidth webwidth w x breite"),
    "h": Field(*_SIDE, "depth height overalldepth totaldepth beamdepth beamheight sectiondepth y höhe"),
    "section": Field(*_SIDE, "size sectionsize beamsize dimensions bxh bxd bh wxd wxh crosssection"),
    "diameter": Field(*_SIDE, "sectiondiameter outerdiameter"),
    "area": Field("area", 5e3, 4e8, "ac acp grossarea"),
    "perimeter": Field("length", 250, 80_000, "pc pcp"),
    "wall": Field("length", 15, 5000, "wallthickness twall tw t thickness", zero=True),
    **{f"wall_{side}": Field("length", 15, 5000, f"{side}wall") for side in ("left", "top", "right", "bottom")},
    "cover": Field("length", 5, 150, "clearcover concretecover nominalcover cnom cc", zero=True),
    "fc": Field(
        "stress",
        8,
        160,
        "fck fpc fcprime fcyl concrete concretestrength cylinderstrength concretegrade "
        "concreteclass gradeofconcrete beton",
    ),
    "material": Field("text", 0, 0, "materials"),
    "named_fc": Field("text", 0, 0, ""),
    "fcu": Field("stress", 8, 200, "fccube fckcube fcube cube cubestrength fcuk rck"),
    "fy": Field(
        *_YIELD, "fyk fsy yield yieldstrength yieldstress steelgrade steelstrength steelyield gradeofsteel stahl"
    ),
    "fyl": Field(*_YIELD, "fly fylk fylong fylongitudinal fybars fymain mainsteelgrade mainbargrade"),
    "fyt": Field(
        *_YIELD,
        "fty fyv fyw fywk fyh fys fytk fytransverse fystirrup fystirrups fylink fylinks linkfy stirrupfy "
        "linkgrade stirrupgrade tiegrade linksteelgrade stirrupsteelgrade linkyield stirrupyield",
    ),
    "Al": Field(*_BARS, "asl along aslong altotal longitudinalarea longitudinalsteelarea", zero=True),
    "Al_top": Field(*_BARS, "astop asltop atop toparea", zero=True),
    "Al_bottom": Field(*_BARS, "albot asbottom asbot aslbottom abottom bottomarea", zero=True),
    "bars": Field(
        "length",
        0,
        0,
        "longbars longitudinalbars mainbars longitudinal longitudinalsteel longsteel longitudinalreinforcement "
        "longreinf mainsteel reinforcement rebar längsbewehrung",
    ),
    "top_bars": Field("length", 0, 0, "top topsteel topreinforcement barstop toprebar topreinf"),
    "bottom_bars": Field(
        "length",
        0,
        0,
        "bottom botbars btmbars bottomsteel bottomreinforcement barsbottom bottomrebar btmrebar bottomreinf",
    ),
    "side_bars": Field("length", 0, 0, "sidesteel sidefacebars facebars skinbars siderebar sidereinf"),
    "At": Field("area", 5, 2000, "stirruparea linkarea legarea stirruplegarea", zero=True),
    "stirrups": Field(
        "length",
        0,
        0,
        "stirrup links link ties hoops stirrupbar stirrupsize linksize transversesteel transversereinforcement bügel",
    ),
    "s": Field("length", 20, 1000, "spacing stirrupspacing linkspacing tiespacing sv sl pitch"),
    "legs": Field("text", 0, 0, "nlegs nooflegs numberoflegs stirruplegs linklegs"),
    "At_s": Field("area per length", 0.03, 25, "atovers atpers"),
    "bar_diameter": Field("length", 4, 60, "bardia db dl"),
    "stirrup_diameter": Field("length", 3, 32, "stirrupdia linkdiameter linkdia dt dbs"),
    "bar_spacing": Field("length", 20, 2000, "sx"),
    "cx": Field("length", 10, 10_000, ""),
    "cy": Field("length", 10, 10_000, ""),
    "hoop_b": Field("length", 30, 20_000, ""),
    "hoop_h": Field("length", 30, 20_000, ""),
    "aggregate": Field("length", 2, 80, "aggregatesize dg dagg"),
    "T": Field(
        *_MOMENT,
        "tu ted td tf tsd mt torque torsion mted appliedtorque designtorque factoredtorque "
        "ulstorque appliedtorsion designtorsion factoredtorsion ulstorsion torsionmoment torsionalmoment "
        "twistingmoment",
    ),
    "M": Field(*_MOMENT, "mu med md mf msd mz m3 bm moment bending bendingmoment"),
    "V": Field(*_FORCE, "vu ved vd vf vsd vy v2 shear shearforce"),
    "N": Field(*_FORCE, "nu ned nd nf nsd axial axialforce axialload"),
    "My": Field(*_MOMENT, "m2 lateralmoment"),
    "Vz": Field(*_FORCE, "v3 lateralshear"),
    "compatibility": Field("text", 0, 0, "compatibilitytorsion"),
    "basis": Field("text", 0, 0, ""),
    "constants": Field("text", 0, 0, ""),
    "T_test": Field("moment", 1e4, 1e12, "texp mexp tutest tuexp testtorque measuredtorque"),
    "programme": Field("text", 0, 0, "program series source authors"),
    "usable": Field("text", 0, 0, ""),
    "note": Field("text", 0, 0, ""),
}

ACTIONS = ("T", "M", "V", "N", "My", "Vz")
LABELS = ("storey", "unique_name", "case", "station")  # with the name, they tell one row from another
STEEL = (
    "Al",
    "Al_top",
    "Al_bottom",
    "bars",
    "top_bars",
    "bottom_bars",
    "side_bars",
    "At",
    "stirrups",
    "s",
    "At_s",
    "legs",
)
BAR_DETAILS = ("bar_diameter", "stirrup_diameter", "bar_spacing", "cx", "cy")
TEST_ONLY = ("T_test", "programme", "usable", "note")
# Too vague alone, but not as in "Bot left" or "Side dia".
WHEN_QUALIFIED = {"topbar": "top", "bottombar": "bottom", "bot": "bottom", "btm": "bottom"} | dict.fromkeys(
    ("side", "sides", "sidebar"), "side_bars"
)
AS_AREA = {"bars": "Al", "top_bars": "Al_top", "bottom_bars": "Al_bottom", "stirrups": "At"}  # if headed by an area
