{#
    French text or HTML as words with one space between them: without case, accents or plurals, with
    `#3` for an ordinal, and with `.` `,` `:` `/` `+` as words of their own. The keywords go through it too.
#}
{% macro advert_words(text) -%}
    {%- set markup = [
        ('(?i)&amp;', '&'),
        ('(?i)&lt;', '<'),
        ('(?i)&gt;', '>'),
        ('(?is)<(script|style)\\b.*?</(script|style)>|<!--.*?-->', ' '),
        ('(?i)</?(br|p|li|ul|div|tr|h\\d)\\b[^<>]*>', ' . '),
        ('(?i)</?(sup|span|b|i|u|em|strong)\\b[^<>]*>', ''),
        ('</?[a-zA-Z][^<>]*>', ' '),
        ('(?i)&([a-z])(acute|grave|circ|uml|cedil);', '\\1'),
        ('(?i)&#0*(20[0-3]|23[2-5]|x0*[ce][89ab]);', 'e'),
        ('(?i)&#0*(19[24]|22[46]|x0*[ce][02]);', 'a'),
        ('(?i)&#0*(206|238|x0*[ce]e);', 'i'),
        ('(?i)&sup2;|&#178;|²', '2'),
        ('(?i)œ|&oelig;', 'oe'),
        ('&#?\\w+;', ' '),
    ] -%}
    {%- set spelling = [
        ('(\\d)[.,](\\d)', '\\1_\\2'),
        ('\\br\\.d\\.([cj])\\b', 'rd\\1'),
        ('\\b(\\d\\d?)' ~ ordinal_ending() | trim ~ '(\\W|$)', ' #\\1 \\2'),
        ('\\b([tf])(\\d)\\b', '\\1 \\2'),
        ('\\b(\\d+)([a-z])', '\\1 \\2'),
        ('[.!?;\\n|•()]|\\s[-–—*]+\\s|\\\\n', ' . '),
        ('([,:/+])', ' \\1 '),
        ('\\bseconde?\\b', 'deuxieme'),
    ] -%}
    {%- for word in ordinal_words() %}
        {%- do spelling.append(('\\b' ~ word ~ '\\b', '#' ~ loop.index)) %}
    {%- endfor %}
    {#- The plural of `étage` stays: `5 étages` counts those of the building. -#}
    {%- set stems = [
        ('[^a-z0-9_#.,:/+]+', ' '),
        ('\\betages\\b', 'etages_'),
        ('([a-z]{3})s\\b', '\\1'),
        ('([a-z]{3}e)e\\b|(etages)_', '\\1\\2'),
    ] -%}
    trim({{ replace_each(fold(replace_each('concat(' ~ text ~ ')', markup)), spelling + stems) }})
{%- endmacro %}
