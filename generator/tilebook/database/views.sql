CREATE VIEW recurrence AS
/* The signature is the denominator with its signs changed, and the initial values are the first terms.
   Both are JSON arrays of decimal TEXT, since SQLite rounds integers above 2^63.
   Each empty UNION only gives its column the declared type TEXT. */
SELECT
	sequence_id,
	recurrence_order,
	valid_from,
	(SELECT CAST('[' || ltrim(replace(replace(replace(substr(denominator, 5), ',"', ',"-'), '--', ''), '"-0"', '"0"'), ',') AS TEXT)
		FROM generating_function WHERE sequence_id = own.sequence_id
		UNION ALL SELECT value FROM term WHERE 0) AS signature,
	(SELECT CAST(CASE count(*) WHEN own.valid_from THEN '[' || coalesce(group_concat('"' || value || '"'), '') || ']' END AS TEXT)
		FROM (SELECT value FROM term WHERE sequence_id = own.sequence_id AND n < own.valid_from ORDER BY n)
		UNION ALL SELECT value FROM term WHERE 0) AS initial_values
FROM recurrence_size AS own;

CREATE VIEW entry_term AS
/* Compare and sort by number. It is NULL from 2^63 on, so for the largest terms use digits. */
SELECT
	sequence_id,
	n,
	value, /* Decimal TEXT, which is exact at any size */
	CAST(length(value) AS INTEGER) AS digits,
	CAST(CASE WHEN (length(value), value) <= (19, '9223372036854775807') THEN value END AS INTEGER) AS number
FROM term;

CREATE VIEW entry AS
/* One row for each entry. Start here: whatever is a number in it compares and sorts as one. */
SELECT
	id,
	name,
	height,
	depth,
	shape,
	orientation,
	rule,
	board,
	counting,
	by_tiles,
	status,
	stride,
	recurrence_order,
	growth,
	growth_per_cell,
	/* Its own links and triangles, and the links of any entry with the same sequence */
	(SELECT group_concat(a_number, ', ') FROM (
		SELECT a_number FROM oeis_link WHERE sequence_id = id
		UNION SELECT a_number FROM oeis_table WHERE sequence_id = id AND kind = 'triangle'
		UNION SELECT a_number FROM summary AS own JOIN summary AS equal USING (fingerprint)
			JOIN oeis_link ON oeis_link.sequence_id = equal.sequence_id WHERE own.sequence_id = id
	)) AS a_numbers,
	/* The arrays and diagonals that it has terms of */
	(SELECT group_concat(a_number, ', ') FROM oeis_table WHERE sequence_id = id AND kind != 'triangle')
		AS array_a_numbers,
	(SELECT group_concat(famous_name.name, ', ') FROM famous_name WHERE sequence_id = id) AS famous_names,
	first_terms, /* From a(0), with the zeros kept */
	recurrence, /* NULL if it is long or not proved */
	words AS lengths /* Those that have a tiling */
FROM sequence
	JOIN in_brief ON in_brief.sequence_id = id
	LEFT JOIN recurrence_size ON recurrence_size.sequence_id = id
	LEFT JOIN tileable ON tileable.sequence_id = id;
