"""List the words by which engineers name each input.

Unless its note says otherwise, a pattern is for `fold`ed words, run together without the fillers.
"""

from earthcharts.core.case import State
from earthcharts.spreadsheets.fields import FROM_HORIZONTAL, SHARE, WATER_HEIGHT

FILLERS = frozenset(
    """of the a an to for in on at de del du des la le l d di da do dos der van el al
    soil backfill fill retained effective design characteristic value input used
    sol suelo solo terreno boden remblai relleno gruntu""".split()  # noqa: SIM905
)
"""Words that a heading means the same without."""

SYMBOLS = {
    "phi": r"(?:phi|φ|fi|ф)(?:k|d|cv|eff)?",
    "alpha": r"alpha|α",
    "omega": r"omega|ω",
    "delta": r"(?:delta|δ)[apkd]?",
    "height": r"h",
    "unit_weight": r"(?:gamm?a|γ)(?:k|bulk)?",
    "saturated_unit_weight": r"(?:gamm?a|γ)sat",
    "ocr": r"ocr",
}
"""The symbols that mean one thing."""
BORROWED = r"beta|β|theta|θ|psi|ψ|lambda|λ|epsilon|ε|eta|η|i|q|p|c|s|w|[hzd]w|k[hv]"
"""Those that mean what the words beside them say."""
USUALLY = {"q": "surcharge", "kh": "seismic_kh", "kv": "seismic_kv"}
"""The borrowed symbols for which it is enough that the words point the same way."""

_ANGLE = "(?:angle|angulo|angolo)?"
_WEIGHT = "(?:unitw(?:eigh)?t|density|specificweight|weightdensity)"
_SEISMIC = "(?:seismic|earthquake|eq|pseudostatic)"
_COEFFICIENT = "(?:acceleration)?(?:coeff?(?:icient)?)"
_WATER = "(?:(?:ground)?water(?:table|level)?|gwt|gwl|wt)"
NAMES = {
    "phi": rf"(?:internal)?frictionangle|angle(?:internal)?friction|internalfriction|angleshear(?:ing)?resistance"
    rf"|(?:innerer)?reibungswinkel|{_ANGLE}(?:frottement|friccion|rozamiento|atrito|attrito)(?:intern[eoa])?"
    r"|(?:inwendige)?wrijvingshoek|hoekinwendigewrijving|kattarciawewnetrznego|friktionsvinkel"
    r"|уголвнутреннеготрения|内摩擦角|内部摩擦角",
    "alpha": r"(?:wall)?(?:back(?:face)?)?batter(?:angle)?|batterangle|wandneigung|fruit(?:mur|parement)?"
    r"|(?:wall|back|backface|wallback)(?:angle|inclination|slope)(?:from)?vertical",
    FROM_HORIZONTAL: r"(?:wall|back|backface|wallback)(?:angle|inclination|slope)(?:from)?horizontal",
    "omega": r"(?:ground|groundsurface|surface|terrain)(?:slope|inclination)(?:angle)?|slope(?:angle)?ground"
    r"|backslope(?:angle)?|gelandeneigung|boschungswinkel|(?:pente|inclinaison)(?:terrain|talus)"
    r"|(?:pendiente|inclinacion)talud|maaiveldhelling",
    "delta": rf"(?:wall|interface|wallinterface)friction{_ANGLE}|angle(?:wall|interface)friction|frictionanglewall"
    rf"|wandreibung(?:swinkel)?|{_ANGLE}(?:frottement|friccion|rozamiento|atrito|attrito)(?:mur|muro|ecran|parede)"
    r"|wandwrijving(?:shoek)?|壁面摩擦角",
    SHARE: r"(?:wallfriction|delta|δ)(?:ratio|share)"
    r"|(?:wallfriction)?(?:ratio)?(?:delta|δ)(?:over)?(?:phi|φ)(?:ratio)?",
    "seismic_kh": rf"{_SEISMIC}{_COEFFICIENT}?kh|kh{_SEISMIC}|(?:horiz(?:ontal)?)?{_SEISMIC}{_COEFFICIENT}"
    rf"|{_SEISMIC}(?:{_COEFFICIENT}horizontal|horizontal{_COEFFICIENT})|horizontal{_COEFFICIENT}{_SEISMIC}"
    r"|coefficientsismique(?:horizontal)?|coeff?icientesismico(?:horizontal|orizzontale)?|erdbebenbeiwert",
    "seismic_kv": rf"{_SEISMIC}{_COEFFICIENT}?kv|kv{_SEISMIC}|vert(?:ical)?{_SEISMIC}{_COEFFICIENT}"
    rf"|{_SEISMIC}(?:{_COEFFICIENT}vertical|vertical{_COEFFICIENT})"
    r"|coefficientsismiquevertical|coeff?icientesismicoverticale?",
    "ocr": r"overconsolidationratio",
    "cohesion_ratio": r"cohesionratio|c(?:gamma|γ)h",
    "slope_height": r"slopeheightratio",
    "height": r"(?:wall)?height|heightwall|(?:wand)?h(?:o|oe)he|(?:hauteur|altura|altezza)(?:mur|muro)?|hoogte"
    r"|wysokosc|высота|墙高",
    "unit_weight": rf"(?:bulk|moist|total)?{_WEIGHT}|(?:feucht)?wichte|raumgewicht|poidsvolumique"
    r"|peso(?:especifico|unitario|specifico|volume|volumetrico)|volumegewicht|ciezarobjetosciowy|удельныивес|重度",
    "saturated_unit_weight": rf"sat(?:urated)?{_WEIGHT}|{_WEIGHT}sat(?:urated)?|poidsvolumiquesature"
    r"|peso(?:especifico|unitario)saturado|sattigungswichte",
    "surcharge": r"(?:uniform|traffic|live|liveload|ll)?surcharge(?:load|pressure)?|auflast|verkehrslast|sobrecarga"
    r"|sovraccarico|bovenbelasting|chargeexploitation|(?:地面)?超载|上載荷重",
    "cohesion": r"(?:drained)?cohesion|koh(?:a|ae)sion|coesao|coesione|cohesie|spojnosc|сцепление|[粘黏]聚力",
    "water_depth": rf"{_WATER}depth|depth{_WATER}|profondeurnappe|profundidad(?:nivel)?freatico|grundwassertiefe"
    rf"|profonditafalda|(?:{_WATER}(?:depth)?|depth{_WATER})below(?:wall)?(?:top|crest)(?:wall)?",
    WATER_HEIGHT: rf"(?:{_WATER}(?:height|depth)?|(?:height|depth){_WATER})(?:above|from)(?:wall)?(?:base|foot)",
    "state": r"(?:earth)?(?:pressure)?state|active(?:or)?passive(?:(?:or)?rest)?",
    "method": r"(?:earthpressure|calculation|analysis)?(?:method|theory)",
}
"""The phrases that mean one thing."""
SOIL_SLOPE = (
    r"(?:backfill|fill|soil) ?(?:surface ?)?(?:slope|inclination)(?: ?angle)?|backfill ?angle"
    r"|(?:slope|inclination)(?: angle)? (?:of )?(?:the )?(?:back)?fill"
    r"|(?:inclina(?:cion|zione|cao|ison)|pendiente|pendenza|pente) (?:del |do |du )?(?:terreno|relleno|remblai)"
)
"""Names ω by a word that is elsewhere a filler. It is sought before the fillers are dropped."""

ELSEWHERE = (
    r"\b(?:front|toe|heel|foundation|founding|footing|base|bearing|concrete|steel|masonry|stone|rock|key|pile|pipe"
    r"|parapet|barrier|fence|drain|subgrade|fundament|beton|hormigon|cimentacion|fondation|fondazione)\b"
)
"""A heading with one of these words is about another part of the structure."""
ONLY_A_PLACE = r"\b(?:(?:above|from) (?:the )?(?:base|footing|toe)|(?:on|over) (?:the )?heel)\b"
"""Here the other part only tells where the input is."""
OTHER_MATERIAL = r"found(?:ation|ing)|subgrade|fundament|cimentacion|fondation|fondazione|front|concrete|beton"
"""A group of columns that has a φ or γ of its own."""
OTHER_PART = rf"{OTHER_MATERIAL}|\b(?:footing|parapet|barrier|fence|railing|steel|masonry|pile)s?\b"
"""A caption with one of these words heads values that are neither the backfill's nor the wall's own."""
GENERAL_WORDS = frozenset(
    """input inputs data given parameter parameters property properties constant constants assumption assumptions
    general common shared global default defaults all every each and basis criteria note notes geometry dimension
    dimensions angle angles load loads loading loadings action actions strength shear weight weights friction case cases
    condition conditions state active passive rest static drained seismic earthquake surcharge groundwater
    geotechnical material materials value values unit units symbol description item name id reference remarks comments
    source result results output analysis eingabe eingaben geometrie lasten kennwerte bodenkennwerte donnees parametres
    charges geometria datos cargas parametros dati parametri carichi wert einheit valeur unite valor unidad
    annahmen vorgaben lastfall hypotheses hipotesis ipotesi uitgangspunten
    size table option scenario settings""".split()  # noqa: SIM905
)
"""A group or caption of only these words, and the fillers, says nothing against the values under it."""
BACKFILL_WORDS = frozenset(
    "soil soils backfill fill retained boden hinterfullung sol remblai suelo relleno solo aterro terreno".split()  # noqa: SIM905
)
STRUCTURE_WORDS = frozenset("wall stem face back structure ground surface water wand mur muro".split())  # noqa: SIM905
"""These may head a height or an angle, but a unit weight under one of them need not be the backfill's."""
TITLE_WORDS = (
    r"\b(?:retaining|walls|(?:earth|lateral) pressures?|pro[jy]e[ck]?to?|client|job|date|site|title|schedule|engineer"
    r"|calc\w*|bearbeiter"
    r"|checked|prepared|status|rev\w*|coulomb|rankine|stutz\w+|erddruck\w*|soutenement|contencion)\b"
)
"""A line with one of these words is the title of the sheet, and not the caption of a part or a soil."""
HARMLESS = (
    r"\b(?:chainage|ch|chg|sta|stn|station|km|pk|easting|northing|length|lange|longueur|longitud|width"
    r"|breite|largeur|ancho|thickness|thk|spacing|diameter|dia|embedment|area|volume|cost|price|qty|quantity|count"
    r"|year|no|nr|n°|num|number|id|ref|rev|revision|page|drawing|moisture|fines|deflection|displacement"
    r"|spt|allowable|settlement|modulus|f_?(?:ck|yk|cu|y|'?c)|fo?s|(?:load|safety|partial|material) factors?|safety)\b"
    r"|\b(?:utili[sz]ation|thrust|resultant|(?:self|wall).weight|top of (?:the )?wall)\b"
    r"|\b(?:top|bottom|crest|formation) (?:level|el|elev\w*|rl)\b"
    r"|\b(?:cover|start|end|stem|sheet|job|panel|bay|section|case|layer)(?: h| height)?\W*(?:[(\[]\w+[)\]])?$"
    r"|^(?:gamm?a|γ)[ _]?(?:g|q|f|m|φ|phi|c|cu|r[a-z]?)\b(?!.*/m3)|^[kp][ _]?(?:[ap][ehv]?|[0o])\b|^[lb]\b"
)
"""For `fold`ed text: the headings of numbers that have no bearing on the earth pressure."""
ELEVATION = (
    r"\b(?:el|elev\w*|r\.?l|datum|m?a?od|m?asl|cote|cota|kote|quota)\b"
    r"|[(\[](?:m|ft)\b(?!.*(?:bgl|below|above|deep))[ .+]+[a-z][a-z. ]+[)\]]"
)
"""For `fold`ed text: a level above a datum. Letters after the unit are taken for the datum, as in "(m NAP)"."""
ENGLISH = r"\b(?:the|and|with|without|from|this|that|these|are|not|each)\b"
FAMILIAR_WORDS = STRUCTURE_WORDS | frozenset(
    """north south east west upper lower left right main new existing proposed temporary permanent typical final draft
    preliminary road street lane avenue highway motorway railway rail river park bridge abutment wing wingwall culvert
    ramp tunnel quay harbour basement garden boundary building house school station yard bank embankment cutting slope
    cantilever gravity gabion crib sheet pile concrete masonry reinforced precast foundation footing toe heel key
    parapet groundwater cohesion seismic level depth length width layout plan structural engineering
    soil backfill fill clay gravel silt rock granular drain free dry earth pressure load surcharge height weight grade
    design designer check summary list table page drawing report example note remark comment description name all see
    location section zone area phase stage block part option case package contract scheme works ltd limited inc company
    consulting input parameter result value unit dimension assume use given total average author office support owner
    contractor finish borehole material development upgrade improvement extension study geometry earthcharts
    appendix exercise homework problem residence drainage source
    """.split()  # noqa: SIM905
)
"""Common words of titles. They show that a text is in a language whose words for the states are known."""
SAYS_NO_STATE = frozenset("by no is be as or per type true false yes ok sand normal sep".split())  # noqa: SIM905
"""Words that name no state, but are no sign of English either. Excel starts a CSV file with "sep=;"."""
DEFAULT_SHEET_NAME = (
    r"(?:tabelle|feuil(?:le)?|hoja|foglio|folha|plan(?:ilha)?|blad|ark(?:usz)?|taul|sayfa|munka"
    r"|лист|аркуш|φυλλο|工作表|シート|גיליון|ورقة) ?\d+"
)
REMARK = r"(?:notes?|remarks?|source|checked|prepared|approved)\b"
LAYER = r"\b(?:layers?|strat(?:um|a|o)|\w*schicht|couche|capa|estrato|camada|laag|warstwa|слои)\b|土层"
OTHER_STATE = (
    r"\bpas+i+[vfw]|\bat.rest|ruhedruck|\brestrained|\bpropped|\bk0\b|non.?yielding|\brepos|riposo"
    r"|пассив|поко[яи]|被动|受働|静止"
)
"""Stems that may speak of a state other than the active one."""
UNITS_HEADING = r"units?|uom|einheit|unites?|unidad(?:es|e)?|unita|eenheid"

HINTS = {
    "seismic_kv": r"^kv|kv$|vert.*(?:seism|accel|quake)|(?:seism|accel|quake).*vert",
    "seismic_kh": r"^kh$|^kh(?=[^a-z]|max|h|eq)|seism|sism|sejsm|quake|erdbeben|deprem|pga|^amax$|^agr?$|acceleration"
    r"|pseudostatic|сеисм|地震|震度",
    "water_depth": r"water(?!.*(?:weight|content|density))|^gw[ltd]?$|^submerged$|porepress"
    r"|phreat|freat|wasser|nappe|falda|agua|вод|水位",
    "saturated_unit_weight": r"saturat",
    "surcharge": r"(?<!angle)surch(?!argeangle)|sobrec|sovracc|auflast|udl|^heq$|equiv.*height|"
    r"(?:live|traffic|imposed|surface)load|нагрузк|荷载",
    "cohesion": r"cohes|kohas|coes",
    "slope_height": r"slopeheight|heightslope",
    "delta": r"delta|δ|wall.*(?:fric|rough)|fric.*(?:wall|coef)|interface|wandreib",
    "alpha": r"alpha|alfa(?!ct)|α|batter|(?<!b)rake|wall(?:angle|incl|slope|tilt|lean)|(?:incl|angle).*(?:wall|mur)"
    r"|backface|faceangle|wandneigung|fruit|paramento|trasdos",
    "omega": r"omega|ω|surcharge|slope|gradient|inclin|neigung|boschung|pente|pendiente|pendenza|talu[sd]"
    r"|helling|nachylenie|уклон|откос|坡",
    "phi": r"(?<!gra)phi|φ|friction|reibung|repose",
    "unit_weight": r"gamma|γ|unitw|density|wichte",
    "height": r"height|hohe|hauteur|altura",
}
"""Words that point to an input without settling it. The first that is found counts."""
NOT_AS_IT_STANDS = (
    r"^tan|tan$|ratio|factor|coef.*fric|fric.*coef|gradient|^rise|run$|pga|^amax$|^ag|acceleration|zone|class|categ"
    r"|submerged|buoyant|elev|level|pressure|thrust|force|(?:slope|batter)1?[hvnxm]1?$"
)
"""With one of these, a column's numbers may not be the input itself, so no `--map` to it is suggested."""
SOMETHING_ELSE = {
    "surcharge": r"angle|slope|incl|height|equiv|h_?eq|offset|dist|setback|width|length|factor",
    "unit_weight": r"(?:gamm?a|γ)[ _]?(?:'|(?:c|b|sub|eff)\b)|effective|auftrieb|[·*×] ?[hz]",
    "omega": r"down|fall",
    "height": r"h ?/ ?\d|\b(?:exposed|visible|clear|free|above (?:the )?(?:ground|grade))\b",
    "water_depth": r"pore|flow|^r_?u$",
}
"""For `fold`ed text: the heading is about the input, but its numbers are of another quantity or sign."""
WALL_ONLY = r"(?:line|strip|point)load|adhesion"
"""What only a wall file can take."""
WATER_WEIGHT = r"water.*(?:weight|density)|(?:weight|density)water|^(?:gamma|γ)w(?:ater)?$|^water(?:gamma|γ)w?$"
"""A sheet's own is not used."""
LOAD_CASES = {
    "seismic_kh": r"(?:seismic|earthquake|pseudo.?static|erdbeben|sismi(?:co|que))(?: case)?",
    "water_depth": r"(?:fully )?(?:submerged|flooded)",
}
"""A cell that says no more than this asks for the input."""
MAYBE = {
    "surcharge": r"q[a-z0]?|p0?|w|load|traffic|ll",
    "cohesion": r"c[kd]?|[cs]u|undrained.*",
    "water_depth": r"[hzd]w[12]?|ru",
    "omega": r"i|epsilon|ε",
    "alpha": r"psi|ψ|lambda|λ|eta|η",
    "seismic_kh": r"[an]h",
    "seismic_kv": r"[an]v",
    "saturated_unit_weight": r"(?:gamm?a|γ)[rs]|[gy]sat",
    "unit_weight": r"[gy]|uw|rho|ρ",
    "height": r"ht|h[a-z0-9]",
    "delta": r"mu|μ",
}
"""Short headings that only might be an input."""
AMBIGUOUS = {
    r"beta|β": "it is the wall's angle in some books and the ground slope in others",
    r"theta|θ": "it is measured from the vertical in some books and from the horizontal in others",
}

STATES = {
    State.ACTIVE: r"active?|aktiv(?:er)?|actif|activ[oa]|attiv[oa]|ativo|actief|poussee|ka",
    State.PASSIVE: r"passive?r?|passif|pas+iv[oa]|passief|butee|erdwiderstand|kp",
    State.AT_REST: r"atrest|rest|k[0o]|(?:erd)?ruhedruck|repos|reposo|riposo|repouso",
}
CURVED_METHODS = r"log\w*.?spiral|caquot|kerisel|sokolov"
"""Other names for what the slip-line method finds."""
TITLE_FILLERS = frozenset(
    """earth lateral pressure pressures coefficient coefficients state case cases condition conditions side wall walls
    retaining method theory thrust resistance all are by s and erddruck empuje spinta calculation
    calcul calculo calcolo berechnung en au terres tierras terre""".split()  # noqa: SIM905
)
"""Beside a state or a method, these leave no question that it is meant for the rows below."""
YES = r"y|yes|true|x|ja|oui|si|✓"
NOTHING = r"-+|none|nil"
ZERO = {"omega": r"level|flat|horizontal", "alpha": r"vertical|plumb", "delta": r"smooth"}
NO_WATER = r"dry|no|n/?a|drained"
SUMS = r"(?:grand |sub-?)?total(?:s|e|es)?|sum(?:me|a)?|somme|gesamt|totaal|razem|итого|合计|合計|σ"
"""A row of this name is never a case."""
STATISTICS = r"average|mean|avg|mittel(?:wert)?|moyenne|promedio|m(?:ax|in)(?:imum)?|count"
"""A row of this name is a case only if it is complete."""
