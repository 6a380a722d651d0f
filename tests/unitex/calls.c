#include "scripts.h"

#define SPY "printf '#!/bin/sh\\necho \"[$*]\"' >spy; chmod +x spy; export LACIS_FALLBACK=./spy;"

static const struct tool_script calls[] = {
    {"printf 'a  b' >t.txt; u --time=s Normalize t.txt; cat t.snt; tr -d '0-9.' <s; test -s s",
     "a b\r\n"},
    {"u --stack-size=8m --time=s Normalize absent 2>/dev/null || grep -c '^[0-9]' s", "1\n"},
    {"printf 'a  b' >t.txt; u { CreateLog -d logs -u } { Normalize t.txt } Tokenize t.snt 2>&1;"
     "head -1 t_snt/tokens.txt",
     "0000000003\r\n"},
    {"u { Normalize absent } Tokenize t.snt 2>&1 | cut -d: -f1", "Normalize\n"},
    {"lacis-unitex { SelectOutput -o off } { VersionInfo -u } { SelectOutput --output=on } "
     "VersionInfo -v",
     "4.0\n"},
    {"lacis-unitex { SelectOutput -e off } Normalize absent 2>&1 || echo failed", "failed\n"},
    {"lacis-unitex VersionInfo --semver | cut -d+ -f1; u VersionInfo -v -o v; cat v", "4.0.0\n4.0"},
    {"printf ab >t.snt; u Tokenize t.snt --char-by-char; u Grf2Fst2 g --pack_fst2 --only-verify;"
     "head -1 t_snt/tokens.txt",
     "0000000002\r\n"},
    {SPY "lacis-unitex { Elag a } { VersionInfo -v } BatchFieldRunScript 'b$:'",
     "[Elag a]\n4.0\n[BatchFieldRunScript b$:]\n"},
    {SPY "lacis-unitex { VersionInfo '-o$:v' } { Elag a }", "[{ VersionInfo -o$:v } { Elag a }]\n"},
    {SPY "lacis-unitex --time=s Locate '--morpho=a;$:b'; test -s s", "[Locate --morpho=a;$:b]\n"},
};

TEST_EACH(calls_are_read_as_unitex_reads_them, calls)
{
    tool_script_check(&calls[_i]);
}
