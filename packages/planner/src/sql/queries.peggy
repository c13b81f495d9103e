// Queries and scripts. They build the shapes of `statements.ts`.

StartQuery = _ @(Query / ScriptOnly) (';' _)*
StartScript = _ (';' _)* @Written|.., (';' _)+| (';' _)*

Written = replaces:(&(CREATE OR REPLACE) { return true; })? statement:Statement { return { ...statement, text: text().trim(), replaces: replaces ?? false }; }

Statement
  = Create kind:(STREAM { return 'stream'; } / TABLE { return 'table'; }) name:AnyName columns:(Open @Columns Close)? USING format:AnyName options:Options
    { return { kind, name, fields: columns?.fields, format: format.toLowerCase(), options }; }
  / Create (VIEW / STREAM / TABLE) name:AnyName columns:Names? AS query:Query { return { kind: 'view', name, columns, query }; }
  / Create SINK name:AnyName USING format:AnyName before:Partitioning? options:Options after:Partitioning? AS query:Query
    { return { kind: 'sink', name, format: format.toLowerCase(), options, partitionBy: before ?? after ?? [], query }; }
  / SET TIME ZONE value:Text { return { kind: 'set', key: 'spark.sql.session.timeZone', value }; }
  / SET key:OptionName '=' _ value:(Text / $[^;\r\n]+) _ { return { kind: 'set', key, value: value.trim() }; }
  / query:Query { return { kind: 'print', query }; }
  / OtherStatement

ScriptOnly = word:(CREATE / SET) { b.refuse('In sql(), a statement that is no query', 'Use runScript.'); } / OtherStatement

OtherStatement
  = word:$(INSERT / UPDATE / DELETE / MERGE / DROP / ALTER / SHOW / DESCRIBE / EXPLAIN / USE / CACHE)
    { b.refuse(word.trim().toUpperCase(), 'A script has SELECT, SET, and CREATE with STREAM, TABLE, VIEW or SINK.'); }

Create = CREATE (OR REPLACE)? (TEMPORARY / TEMP)?
Partitioning = PARTITIONED BY @Names
Options = options:(OPTIONS @OptionList)? { return options ?? []; }
OptionList = Open @(@OptionName ('=' _)? @(Text / @$[a-z0-9_.+-]i+ _))|.., Comma| Comma? Close
OptionName "an option's name" = Text / parts:AnyName|1.., '.'| { return parts.join('.'); }

Subquery = Open &(Open* (SELECT / WITH / VALUES)) @Query Close

Query
  = definitions:(WITH @Definition|1.., Comma|)? body:Union orderBy:(ORDER BY @SortItem|1.., Comma|)? limit:(LIMIT @(ALL { return null; } / Expression))? Unsupported?
    { return { definitions: definitions ?? [], body, orderBy: orderBy ?? [], limit }; }

Definition = name:AnyName columns:Names? AS? query:Subquery { return { name, columns, query }; }

SortItem
  = child:Expression descending:(DESC { return true; } / ASC { return false; })? nullsFirst:(NULLS @(FIRST { return true; } / LAST { return false; }))?
    { return b.sortOrder(child, descending ?? false, nullsFirst); }

Union
  = head:Term tail:(UNION @(ALL { return false; } / DISTINCT? { return true; }) @Term)*
    { return tail.reduce((left, [distinct, right]) => ({ kind: 'union', left, right, distinct }), head); }

Term = Select / Values / query:Subquery { return { kind: 'query', query }; }

Values = VALUES rows:(Open @Expressions Close / value:Expression { return [value]; })|1.., Comma| { return { kind: 'values', rows }; }

Select
  = SELECT distinct:(DISTINCT { return true; } / ALL { return false; })? items:NamedExpression|1.., Comma|
    from:(FROM @From)? where:(WHERE @Expression)? groupBy:(GROUP BY @Grouping)? having:(HAVING @Expression)?
    { return { kind: 'select', distinct: distinct ?? false, items, from, where, groupBy, having }; }

Grouping
  = ALL { return 'all'; }
  / Subtotals Open { b.refuse('GROUP BY with ROLLUP, CUBE or GROUPING SETS', 'Use a query for each level.'); }
  / @Expressions (WITH Subtotals { b.refuse('GROUP BY with ROLLUP or CUBE', 'Use a query for each level.'); })?

Subtotals = ROLLUP / CUBE / GROUPING SETS

Unsupported
  = word:$(EXCEPT / MINUS / INTERSECT) { b.refuse(word.trim().toUpperCase(), 'Use ANTI JOIN or SEMI JOIN.'); }
  / word:$(OFFSET / QUALIFY / PIVOT / UNPIVOT / TABLESAMPLE / NATURAL / (SORT / CLUSTER / DISTRIBUTE) BY)
    { b.refuse(word.trim().toUpperCase(), 'Write the query without it.'); }

From = head:Relation tail:(Join / LateralView)* { return tail.reduce((left, next) => ({ ...next, left }), head); }

Join
  = Comma right:Relation { return { kind: 'join', type: 'cross', right, on: null }; }
  / type:$(INNER / CROSS / LEFT? (SEMI / ANTI) / (LEFT / RIGHT / FULL) OUTER?)? JOIN right:Relation on:(ON @Expression / USING @Names)?
    { return { kind: 'join', type: type.replace(/--.*|\/\*[^]*?\*\/|\s/g, '') || 'inner', right, on }; }

LateralView
  = LATERAL VIEW outer:OUTER? name:AnyName Open args:Expressions Close alias:Alias? columns:(AS? @Alias|1.., Comma|)?
    { return { kind: 'lateral', generator: b.call(outer === null ? name : `${name}_outer`, ...args), alias, columns }; }

Relation
  = source:Source before:Watermark? alias:TableAlias? after:Watermark?
    { return { kind: 'relation', source, watermark: before ?? after, alias: alias?.[0] ?? null, columns: alias?.[1] ?? null }; }

Source
  = Values
  / query:Subquery { return { kind: 'query', query }; }
  / path:Text options:(WITH @OptionList)? { return { kind: 'path', path, options: options ?? [] }; }
  / format:AnyName '.' &'`' path:AnyName options:(WITH @OptionList)? { return { kind: 'path', path, format: format.toLowerCase(), options: options ?? [] }; }
  / name:(STREAM @(Open @AnyName Close / Alias) / Alias) options:(WITH @OptionList)? { return { kind: 'name', name, options: options ?? [] }; }

TableAlias = @(AS @AnyName / Alias) @Names?

Watermark = WATERMARK time:NamedExpression DELAY OF &INTERVAL delay:$Interval options:(WITH @OptionList)? { return { time, options: options ?? [], delay: delay.replace(/--.*|\/\*[^]*?\*\/|^interval|['"]/gi, '').trim().toLowerCase() }; }

// The words that can follow an expression or a table, and so cannot be an alias without AS.
ClauseWord
  = FROM / FOR / WHERE / GROUP / HAVING / ORDER / LIMIT / UNION / EXCEPT / MINUS / INTERSECT / OFFSET / QUALIFY / PIVOT / UNPIVOT / TABLESAMPLE
  / JOIN / INNER / CROSS / LEFT / RIGHT / FULL / SEMI / ANTI / NATURAL / ON / USING / LATERAL / WATERMARK / DELAY OF
  / (SORT / CLUSTER / DISTRIBUTE) BY / SELECT / CREATE
