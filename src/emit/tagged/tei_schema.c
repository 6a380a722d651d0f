#include "emit/tagged/tei_schema.h"

#include "base/buffer.h"
#include "base/interner.h"
#include "document/xml/tag.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

enum { ALL_CLASSES = 2 * TEI_BLOCK - 1 };

/* In every table, names are parted by spaces. */
struct class_row {
    unsigned classes;
    const char *elements;
};

static const struct class_row members[] = {
    {TEI_SEGMENT, "seg"},
    {TEI_QUOTATION, "cit floatingText quote said"},
    {TEI_NAME,
     "addName address affiliation att bloc catchwords climate code country date depth dim "
     "dimensions distinct district email emph foreign forename genName geo geogFeat geogName "
     "gi gloss height heraldry ident idno lang location locus locusGrp material measure "
     "measureGrp mentioned name nameLink num objectName objectType offset orgName origDate "
     "origPlace persName persPronouns placeName population ptr ref region roleName rs secFol "
     "settlement signatures soCalled stamp state surname tag term terrain time title trait "
     "unit val watermark width"},
    {TEI_MARK, "abbr am choice ex expan hi q subst"},
    {TEI_WORD,
     "add addSpan alt altGrp anchor app c caesura cb certainty corr damage damageSpan del "
     "delSpan ellipsis fLib figure fs fvLib fw g gap gb handShift incident index interp "
     "interpGrp join joinGrp kinesic lb link linkGrp listTranspose m metamark milestone mod "
     "notatedMusic note noteGrp orig pause pb pc precision redo reg respons restore retrace "
     "rhyme secl shift sic space span spanGrp substJoin supplied surplus timeline unclear undo "
     "vocal w writing"},
    {TEI_PHRASE, "binaryObject cl formula graphic media oRef pRef phr ruby s specDesc specList"},
    {TEI_BLOCK,
     "bibl biblFull biblStruct camera caption castList classSpec constraintSpec dataSpec desc "
     "eg egXML elementSpec l label lg list listApp listBibl listEvent listNym listObject "
     "listOrg listPerson listPlace listRef listRelation listWit macroSpec moduleSpec move "
     "msDesc outputRendition sound specGrp specGrpRef stage table tech view"},
};

/* Every element that may hold text, by what else it may hold. */
static const struct class_row contents[] = {
    {ALL_CLASSES,
     "ab accMat acquisition add additions camera caption case cell change collation colloc "
     "condition corr custEvent damage decoNote def del docEdition emph filiation foliation gen "
     "gram handNote head hi hyph iType imprimatur item lang layout lbl lem licence metamark "
     "mod mood musicNotation note number occupation orig origin orth p per pos pron provenance "
     "q quote rdg ref reg restore retrace rhyme said salute scriptNote secl seg sic signatures "
     "signed sound source stage stress subc summary supplied support surplus surrogates syll "
     "tech title titlePart tns trailer typeNote u unclear usg view writing"},
    {ALL_CLASSES & ~(TEI_BLOCK),
     "abbr actor addName addrLine affiliation author biblScope birth bloc catchwords "
     "citedRange cl colophon country death dictScrap distinct distributor district docAuthor "
     "docDate edition editor education eg email entryFree etym expan explicit extent faith "
     "finalRubric floruit foreign forename form fw genName geoDecl geogFeat geogName gloss "
     "gramGrp headItem headLabel heraldry incipit l label material measure mentioned name "
     "nameLink nationality num objectName objectType offset orgName origPlace persName "
     "persPronouns phr placeName pubPlace publisher rb region residence role roleDesc roleName "
     "rs rt rubric s secFol settlement sex soCalled socecStatus speaker stamp street surname "
     "term textLang unit watermark wit xr"},
    {ALL_CLASSES & ~(TEI_QUOTATION | TEI_BLOCK),
     "byline castItem closer date dateline docImprint opener origDate re sense time witDetail"},
    {TEI_QUOTATION | TEI_NAME | TEI_MARK,
     "desc fDescr figDesc fsDescr meeting rendition tagUsage witness"},
    {TEI_SEGMENT | TEI_MARK | TEI_WORD, "w"},
    {TEI_NAME | TEI_MARK,
     "activity age authority catDesc channel classCode collection constitution creation "
     "derivation domain factuality funder institution interaction langKnown language locale "
     "metSym preparedness principal purpose repository resp span sponsor valDesc"},
    {TEI_SEGMENT | TEI_MARK, "bibl"},
    {TEI_SEGMENT, "line m zone"},
    {0, "altIdent am binaryObject c charName code constraint defaultVal depth dim ex f formula g "
        "geo glyphName height ident idno interp localName locus mapping measureGrp memberOf "
        "msName oRef outputRendition pRef pc postBox postCode series string tag unicodeName val "
        "value width xenoData"},
};

static const char milestones[] = "anchor cb lb pb";

enum value_kind {
    VALUE_TEXT,
    VALUE_WORD,
    VALUE_WORDS,
    VALUE_POINTERS,
    VALUE_NUMBER,
    VALUE_DATE,
    VALUE_ISO_DATE,
    VALUE_DURATION,
    VALUE_LANGUAGE,
    VALUE_CERTAINTY,
    VALUE_FULLNESS,
    VALUE_PART,
    VALUE_KINDS
};

#define WORD "[^\\p{C}\\p{Z}]+"
#define STEP "[-\\p{L}\\p{N}._~=&+,;@!*'()/?]"
#define POINTER "([a-z][a-z0-9]*:(//)?[\\p{L}\\p{N}]|(?!//)(?=\\S))" STEP "*(#" STEP "+)?"
#define YEAR "-?(?!0000)[0-9]{4}"
#define LEAP_YEAR "(?!0000)([0-9]{2}(0[48]|[2468][048]|[13579][26])|([02468][048]|[13579][26])00)"
#define MONTH "(0[1-9]|1[0-2])"
#define MONTH_DAY "(" MONTH "-(0[1-9]|1[0-9]|2[0-8])|(?!02)" MONTH "-(29|30)|(0[13578]|1[02])-31)"
#define DAY "(" YEAR "-" MONTH_DAY "|" LEAP_YEAR "-02-29)"
#define TIME "([01][0-9]|2[0-3])(:[0-5][0-9]){2}(Z|[-+](0[0-9]|1[0-2]):[0-5][0-9])?"

static const char *const value_patterns[VALUE_KINDS] = {
    [VALUE_TEXT] = "(?s).*",
    [VALUE_WORD] = WORD,
    [VALUE_WORDS] = WORD "( " WORD ")*",
    [VALUE_POINTERS] = POINTER "( " POINTER ")*",
    [VALUE_NUMBER] = "-?[0-9]+(\\.[0-9]+|/[0-9]+)?",
    [VALUE_DATE] = YEAR "(-" MONTH ")?|" DAY "(T" TIME ")?|" TIME "|--(" MONTH "|" MONTH_DAY
                        "|02-29|-(0[1-9]|[12][0-9]|3[01]))",
    [VALUE_ISO_DATE] = "[-0-9.,DHMPRSTWYZ/:+]+",
    [VALUE_DURATION] =
        "P(?=.)([0-9]+Y)?([0-9]+M)?([0-9]+D)?(T(?=.)([0-9]+H)?([0-9]+M)?([0-9]+S)?)?",
    [VALUE_LANGUAGE] = "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*",
    [VALUE_CERTAINTY] = "high|medium|low|unknown|0(\\.[0-9]+)?|1(\\.0+)?",
    [VALUE_FULLNESS] = "yes|abb|init",
    [VALUE_PART] = "[YNIMF]",
};

/* xml:id, next and prev are left out, since a grammar cannot know what is unique in a document. */
static const struct {
    const char *names;
    enum value_kind value;
    const char *elements; /* NULL for all */
} attributes[] = {
    {"n", VALUE_TEXT, NULL},
    {"rend", VALUE_WORDS, NULL},
    {"style", VALUE_TEXT, NULL},
    {"ana corresp resp source", VALUE_POINTERS, NULL},
    {"cert", VALUE_CERTAINTY, NULL},
    {"xml:lang", VALUE_LANGUAGE, NULL},
    {"type", VALUE_WORD,
     "abbr add addName affiliation am anchor bibl binaryObject bloc c camera cb cl corr "
     "country damage date del desc dim distinct district forename fw g genName geogFeat "
     "geogName gloss ident idno interp label lb locus m material measure measureGrp mod name "
     "nameLink note num oRef objectName offset orgName origDate origPlace pb pc persName "
     "persPronouns phr placeName q quote ref reg region restore rhyme roleName rs s seg "
     "settlement sound span stage stamp surname tech term time title unit w writing"},
    {"subtype", VALUE_WORD,
     "abbr add addName affiliation am anchor bibl binaryObject bloc c camera cb cl corr "
     "country damage date del desc dim distinct district forename fw g genName geogFeat "
     "geogName gloss ident idno interp label lb locus m material measure measureGrp mod name "
     "nameLink note num oRef objectName offset orgName origDate origPlace pb pc persName "
     "persPronouns phr placeName quote ref reg region restore rhyme roleName rs s seg "
     "settlement sound span stamp surname tag tech term time title unit w writing"},
    {"key", VALUE_TEXT,
     "addName affiliation bloc country date district forename genName geogFeat geogName "
     "material name objectName objectType offset orgName origPlace persName placeName region "
     "roleName rs settlement surname term time title"},
    {"ref", VALUE_POINTERS,
     "addName affiliation bloc country date district forename g genName geogFeat geogName "
     "material name objectName objectType offset orgName origPlace persName placeName region "
     "roleName rs settlement surname term time title"},
    {"role", VALUE_WORDS,
     "addName affiliation bloc country district forename genName geogFeat geogName name "
     "objectName offset orgName origPlace persName placeName region roleName rs settlement "
     "surname"},
    {"when from to notBefore notAfter", VALUE_DATE,
     "affiliation bloc country date district geogFeat geogName idno name objectName offset "
     "orgName origDate origPlace persName persPronouns placeName region settlement stamp time "
     "title"},
    {"when-iso from-iso to-iso notBefore-iso notAfter-iso", VALUE_ISO_DATE,
     "affiliation bloc country date district geogFeat geogName idno name objectName offset "
     "orgName origDate origPlace persName persPronouns placeName region settlement stamp time "
     "title"},
    {"dur", VALUE_DURATION, "binaryObject date time writing"},
    {"unit", VALUE_WORD,
     "add damage date del depth dim ex geogFeat height measure measureGrp mod offset origDate "
     "pc restore retrace secl supplied surplus time unclear unit width"},
    {"quantity", VALUE_NUMBER,
     "add damage date del depth dim ex geogFeat height measure measureGrp mod offset origDate "
     "restore retrace secl supplied surplus time unclear unit width"},
    {"atLeast atMost min max", VALUE_NUMBER,
     "add damage date del depth dim ex geogFeat height mod num offset origDate restore retrace "
     "secl supplied surplus time unclear width"},
    {"commodity", VALUE_WORDS, "measure measureGrp unit"},
    {"value", VALUE_NUMBER, "num"},
    {"function", VALUE_WORD, "c cl m material metamark pc phr s seg w"},
    {"lemma pos msd", VALUE_TEXT, "pc w"},
    {"target", VALUE_POINTERS, "gloss locus material metamark note oRef pRef ref span term"},
    {"who", VALUE_POINTERS, "q said stage writing"},
    {"full", VALUE_FULLNESS,
     "addName forename genName name objectName orgName persName placeName roleName surname"},
    {"part", VALUE_PART, "c cl l m pc phr s seg w"},
};

struct tei_schema {
    struct interner element_names, attribute_names;
    VECTOR(struct tei_element) elements;
    id_vector attribute_rows;
    uint32_t common_attributes;
    pcre2_code *values[VALUE_KINDS];
    pcre2_match_data *match;
    struct buffer value;
};

/* Takes the next name off a list. NULL after the last. */
static struct tei_element *next_element(struct tei_schema *schema, struct span *names)
{
    if (names->size == 0) {
        return NULL;
    }
    uint32_t id = interner_add(&schema->element_names, span_take_field(names, ' '));
    vector_lengthen(&schema->elements, id + 1, 0);
    return &schema->elements.items[id];
}

static void read_elements(struct tei_schema *schema)
{
    struct tei_element *element;
    for (size_t row = 0; row < COUNT_OF(members); row++) {
        struct span names = span_of(members[row].elements);
        while ((element = next_element(schema, &names)) != NULL) {
            element->belongs = members[row].classes;
        }
    }
    for (size_t row = 0; row < COUNT_OF(contents); row++) {
        struct span names = span_of(contents[row].elements);
        while ((element = next_element(schema, &names)) != NULL) {
            element->holds = contents[row].classes;
            element->has_text = true;
        }
    }
    for (struct span names = span_of(milestones);
         (element = next_element(schema, &names)) != NULL;) {
        element->milestone = true;
    }
}

static void read_attributes(struct tei_schema *schema)
{
    _Static_assert(COUNT_OF(attributes) <= 32, "an element has a bit for each row");
    for (uint32_t row = 0; row < COUNT_OF(attributes); row++) {
        for (struct span names = span_of(attributes[row].names); names.size > 0;) {
            interner_add(&schema->attribute_names, span_take_field(&names, ' '));
            vector_push(&schema->attribute_rows, row);
        }
        if (attributes[row].elements == NULL) {
            schema->common_attributes |= 1U << row;
            continue;
        }
        struct span names = span_of(attributes[row].elements);
        for (struct tei_element *element; (element = next_element(schema, &names)) != NULL;) {
            element->attributes |= 1U << row;
        }
    }
}

struct tei_schema *tei_schema_new(void)
{
    struct tei_schema *schema = memory_zeroed(1, sizeof *schema);
    read_elements(schema);
    read_attributes(schema);
    for (size_t kind = 0; kind < VALUE_KINDS; kind++) {
        int code;
        PCRE2_SIZE offset;
        schema->values[kind] =
            pcre2_compile((PCRE2_SPTR)value_patterns[kind], PCRE2_ZERO_TERMINATED,
                          PCRE2_UTF | PCRE2_ANCHORED | PCRE2_ENDANCHORED | PCRE2_NO_AUTO_CAPTURE,
                          &code, &offset, NULL);
    }
    schema->match = pcre2_match_data_create(1, NULL);
    return schema;
}

struct tei_element tei_schema_element(const struct tei_schema *schema, struct span name)
{
    uint32_t id = interner_find(&schema->element_names, name);
    return id != NONE ? schema->elements.items[id] : (struct tei_element){0};
}

bool tei_schema_allows(struct tei_schema *schema, struct tei_element element, struct span attribute,
                       struct span value)
{
    uint32_t id = interner_find(&schema->attribute_names, attribute);
    if (id == NONE) {
        return false;
    }
    uint32_t row = schema->attribute_rows.items[id];
    if (((element.attributes | schema->common_attributes) >> row & 1) == 0) {
        return false;
    }
    schema->value.size = 0;
    xml_value_add(&schema->value, value);
    struct span text = buffer_span(&schema->value);
    return pcre2_match(schema->values[attributes[row].value], (PCRE2_SPTR)text.data, text.size, 0,
                       0, schema->match, NULL) >= 0;
}

void tei_schema_free(struct tei_schema *schema)
{
    if (schema == NULL) {
        return;
    }
    for (size_t kind = 0; kind < VALUE_KINDS; kind++) {
        pcre2_code_free(schema->values[kind]);
    }
    pcre2_match_data_free(schema->match);
    interner_free(&schema->element_names);
    interner_free(&schema->attribute_names);
    vector_free(&schema->elements);
    vector_free(&schema->attribute_rows);
    buffer_free(&schema->value);
    free(schema);
}
