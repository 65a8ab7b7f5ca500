"""The words around a number that tell whether it belongs to a date. All are `plain`."""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Inside a date.
ORDINAL_ENDINGS = _words(
    """st nd rd th d er ier re ere e me eme ieme esme iesme t te ten tn ter tem tes sten ste ster
    stem en n o a mo ma to ta do da tio tia vo va no na °"""
)
DAY_NOUNS = _words("day daye daie jour iour tag tage tags giorno di die dies diem")
MONTH_NOUNS = _words(
    "month moneth monthe mois moys monat monats monate monates monath monaths mese mensis mense"
)
OF = _words("of de d' du des di del dell' dello della")
DAY_TO_MONTH = DAY_NOUNS | MONTH_NOUNS | OF | _words("the vero present presente corrente said")
LAST_DAY = _words("last dernier derrenier letzten letzte ultimo ultima")
YEAR_NOUNS = _words(
    "year yeare yere years an annee annees jahr jahre jahres jahrs jahren jar jare anno anni ao"
)
# As in "the year of our Lord" and "anno ab incarnatione Domini".
ERA_NOUNS = _words(
    """lord god grace seigneur salut incarnation herrn herren heils geburt christi signore salute
    grazia domini dni dom incarnatione incarnacione incarnationis incarnacionis nativitate
    nativitatis gratiae gratie gracie salutis eiusdem ejusdem christ dominice dominicae"""
)
_ERA_LINKS = _words(
    """our the notre nostre l' unseres unsers nach der nostro nostra nostri nostrae ab a
    vero autem jesu iesu ihesu jesus"""
)
ERA_WORDS = ERA_NOUNS | OF | _ERA_LINKS
_THIS_YEAR = _words("in im en nel nell' this present presente corrente laufenden dieses d l i j")
MONTH_TO_YEAR = ERA_WORDS | YEAR_NOUNS | _THIS_YEAR | {".", "°", "sub"}
# The years of these are not converted.
FOREIGN_ERAS = _words(
    """saka caka shaka samvat hegira hegire hijra hedschra egira world monde welt mondo mundi rome
    roms roma urbe"""
)
REPUBLIC = _words("republique francaise francoise indivisible")
KALENDS = _words(
    """kal kl kld kll kalend kalendas kalendis kalendae kalende kalendarum kalends kalenden cal
    calend calendas calendis calendae calendarum calends calendes calende"""
)
NONES = _words("non nonas nonis nonae nonarum nones nonen")
IDES = _words("id idus idibus iduum ydus ydibus eid ides iden idi")
EVE = _words("pridie prid pr")
WEEKDAYS = _words(
    """monday tuesday wednesday thursday friday saturday sunday lundi mardi mercredi jeudi vendredi
    samedi dimanche lundy mardy mercredy jeudy vendredy samedy montag dienstag mittwoch donnerstag
    freitag samstag sonnabend sonntag lunedi martedi mercoledi giovedi venerdi sabato domenica lune
    lunae martis mercurii iovis jovis veneris sabbati dominico dominica"""
)
# After a day, these stand for a month that the text does not name.
SOME_MONTH = _words("inst instant ult ultimo courant corrente huius hujus")

# Before a day.
ARTICLES = _words(
    "the this on le les ce du au aux den dem am vom zum unterm il li l' al ai dal del addi adi"
)
BEFORE_DAYS = ARTICLES | DAY_NOUNS | WEEKDAYS | _words("dated of dd ddo dato datum de d et")
YEAR_TO_DAY = BEFORE_DAYS | MONTH_NOUNS | EVE | OF | _words(", . a vero in im en ante")
# A fraction follows none of these.
BEFORE_FIGURES = _words("am vom unterm dd ddo dato dated addi")
# Before a year, and seldom before a quantity.
BEFORE_YEARS = _words(
    """since until till before after circa c ca during early late spring summer autumn winter born
    died en depuis des avant apres vers printemps ete automne hiver seit ab vor nach um anfang
    anfangs mitte ende fruhjahr fruhling sommer herbst ostern weihnachten geb gest nel dal al del
    dopo verso primavera estate autunno inverno post ante † *"""
)

# Between two dates.
UNTIL = _words("- to till until through au a jusqu' jusques bis al ai all' fino sino usque ad")
AND = _words("and or & et ou und u oder e ed o")
BETWEEN = _words("between entre zwischen tra fra inter")
AFTER_JOINS = ARTICLES | _words("ad en zu anfang mitte ende early mid late debut fin")

# Before a number that is no date.
REFERENCES = _words(
    """p pp pag page pages pagina pagine s ss seite seiten f ff fo fol folio folios feuillet bl
    blatt carta n no nos nr nro num number numero nummer z zl zahl § # art article articles artikel
    articolo paragraph paragraphe section abs chapter chap chapitre cap kap kapitel capitolo vol
    volume tome tom band bd heft col column colonne sp spalte line lines ligne zeile riga vv verse
    ms mss cod codex lat inv lot item room zimmer chambre fig figure plate planche tafel table
    tabelle psalm tel version rule act acte scene"""
)
AMOUNTS = _words(
    """£ $ € ₤ sum sums somme summe summa somma betrag betrage amount amounts amounting price prix
    preis prezzo moyennant moyt rente value valeur total"""
)
# After such a number.
MONEY = _words(
    """£ $ € ₤ ₶ % pound pounds guineas shillings pence dollars crowns marks livre livres liv lt tt
    franc francs fr frs fcs sols sous deniers ecus louis pistoles fl flor florins gulden kr kreuzer
    taler thaler thalern talern thlr rthlr rt rth reichsthaler mark kronen dukaten ducaten ducats
    franken pfund rubel lire scudi ducati fiorini soldi zecchini libras librarum libre solidos
    florenos florenorum marcas euro euros"""
)
COUNTED = _words(
    """f l m km kg ft lb men soldiers troops horse horses people persons souls inhabitants copies
    cases pages words lines volumes books acres miles yards feet paces tons years days hours times
    votes pieces ships houses hommes soldats chevaux personnes ames habitants exemplaires cas mots
    lieues toises pieds pas metres arpents ans jours heures fois voix maisons mann soldaten pferde
    menschen personen seelen einwohner einwohnern schuler schulern exemplare exemplaren fallen
    seiten bande banden meilen klafter fuss meter joch jahre jahren tage tagen stunden mal stimmen
    stuck hauser uomini soldati cavalli persone anime abitanti copie casi pagine miglia passi piedi
    metri anni giorni volte milites homines passus passuum pedes annos annis million millions
    millionen milioni"""
)
# A number before one of these counts nothing.
PARTICLES = _words(
    """a an the and or but as at by for from in on to with when which that he she it we they i you
    his her was were is are had has there le la les l' un une et ou mais au aux en par pour dans
    sur avec qui que qu' il elle ils je j' nous vous on fut est der die das den dem ein eine und
    oder aber als am auf aus bei bis durch im mit nach uber von vom zu zum zur er sie es ich wir
    war waren wurde wurden ist sind hat hatte habe nicht lo gli e ed o ma che con da per nel si fu
    era ad ab cum"""
)

# Months that are also other words.
VERBS = _words("may maye march marche")
NAMES = _words("august augustus augusto jan jenner hornung julius julio junius mars marco martius")
# No full stop shortens these.
SHORT_MONTHS = _words(
    "may mai maj maii maij mayo mars marz merz june juni juny juin july juli aout"
)
# Before August or Julius as a name.
TITLES = _words(
    """konig kaiser kurfurst herzog prinz furst graf herr herrn king emperor prince duke pope papst
    friedrich karl carl ernst georg johann wilhelm christian clemens sigismund san"""
)
AFTER_MAY = _words("i we you he she it they be have not also well never")
# Without its article, such a word is no day.
DOUBTFUL_DAYS = _words("due sei six otto sept i j v vi ist")
