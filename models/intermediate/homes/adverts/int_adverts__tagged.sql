-- Each phrase of the seed becomes its tag: `sans ascenseur au rdc` gives `<no> <has_elevator> au <ground_floor>`.
with homes as (

    select file_id, row_number, property_type, title, description from {{ homes_ref('stg_subjects') }}
    {% for name in ['own_sales', 'listings'] %}
        union all
        select file_id, row_number, property_type, title, description from {{ ref('stg_' ~ name) }}
        where not {{ is_one_off() }}
    {% endfor %}

),

keywords as (

    select
        tag,
        property_type,
        string_split({{ advert_words('phrase') }}, ' ') as phrase_words
    from {{ ref('advert_keywords') }}

),

keyword_parts as (

    select *, unnest(phrase_words) as word, generate_subscripts(phrase_words, 1) as rank from keywords

),

texts as (

    select
        file_id,
        row_number,
        property_type,
        string_split({{ advert_words("concat_ws(' . ', title, description)") }}, ' ') as words
    from homes
    where coalesce(title, description) is not null

),

words as (

    select file_id, row_number, property_type, unnest(words) as word, generate_subscripts(words, 1) as position
    from texts

),

-- A phrase starts where each of its words is found at the right distance.
phrases as (

    select
        words.file_id,
        words.row_number,
        words.position - parts.rank + 1 as first_position,
        first_position + len(parts.phrase_words) - 1 as last_position,
        parts.tag
    from words
    inner join keyword_parts as parts on words.word = parts.word
    where parts.property_type is null or parts.property_type = words.property_type
    group by words.file_id, words.row_number, first_position, parts.phrase_words, parts.tag
    having count(distinct parts.rank) = len(parts.phrase_words)

),

-- The longest wins: `rez-de-jardin` holds no garden.
longest_phrases as (

    select * from phrases
    qualify last_position > coalesce(max(last_position) over (
        partition by file_id, row_number
        order by first_position asc, last_position desc, tag asc
        rows between unbounded preceding and 1 preceding
    ), 0)

),

tags as (

    select
        file_id,
        row_number,
        list(first_position order by first_position) as starts,
        list('<' || tag || '>' order by first_position) as tags,
        flatten(list(generate_series(first_position, last_position))) as covered
    from longest_phrases
    group by file_id, row_number

)

select
    texts.file_id,
    texts.row_number,
    texts.property_type,
    '. ' || array_to_string(list_transform(generate_series(1, len(texts.words)), lambda nth: coalesce(
        tags.tags[list_position(tags.starts, nth)],
        case when list_contains(tags.covered, nth) is not true then texts.words[nth] end
    )), ' ') || ' .' as tagged
from texts
left join tags on texts.file_id = tags.file_id and texts.row_number = tags.row_number
