// Spark SQL's expressions and types. Actions only build syntax, with the helpers of `builders.ts`.
// No rule parses an expression twice, so that nesting costs no more than length.

{
  const b = options.builders;
  const leftFold = (head, tail) => tail.reduce((left, [name, right]) => b.call(name, left, right), head);
}

StartExpression = _ @NamedExpression
StartType = _ @Type
StartSchema = _ @(@StructType !. / Columns)

// Expressions, from the loosest binding to the tightest

NamedExpression
  = child:Expression name:(AS @AnyName / Name)? { return name === null ? child : { kind: 'alias', child, name }; }

Expressions = @Expression|1.., Comma|

Expression = head:Conjunction tail:(OR right:Conjunction { return ['or', right]; })* { return leftFold(head, tail); }

Conjunction = head:Negation tail:(AND right:Negation { return ['and', right]; })* { return leftFold(head, tail); }

Negation
  = (NOT / '!' !'=' _) child:Negation { return b.call('not', child); }
  / value:Comparison test:Predicate? { return test ? test(value) : value; }

Predicate
  = IS not:NOT? test:IsTest { return (value) => test(value, not !== null); }
  / not:NOT? test:Membership { return (value) => b.negated(test(value), not !== null); }

IsTest
  = (NULL / UNKNOWN) { return (value, not) => b.call(not ? 'isnotnull' : 'isnull', value); }
  / truth:Boolean { return (value, not) => b.negated(b.call('<=>', value, truth), not); }
  / DISTINCT FROM other:Comparison { return (value, not) => b.negated(b.call('<=>', value, other), !not); }

Membership
  = BETWEEN low:Comparison AND high:Comparison { return (value) => b.between(value, low, high); }
  / IN Open list:Expressions Close { return (value) => b.call('in', value, ...list); }
  / (RLIKE / REGEXP) pattern:Comparison { return (value) => b.call('rlike', value, pattern); }
  / name:(LIKE { return 'like'; } / ILIKE { return 'ilike'; }) pattern:Comparison escape:(ESCAPE @Text)?
    { return (value) => b.call(name, value, pattern, ...(escape === null ? [] : [b.text(escape)])); }

Comparison
  = head:BitOr tail:(@ComparisonOperator _ @BitOr)*
    { return tail.reduce((left, [symbol, right]) => b.comparison(symbol, left, right), head); }

ComparisonOperator "an operator" = '<=>' / '<=' / '>=' / '<>' / '!=' / '==' / '=' / '<' / '>'

BitOr = head:BitXor tail:(@'|' !'|' _ @BitXor)* { return leftFold(head, tail); }
BitXor = head:BitAnd tail:(@'^' _ @BitAnd)* { return leftFold(head, tail); }
BitAnd = head:Sum tail:(@'&' _ @Sum)* { return leftFold(head, tail); }
Sum = head:Product tail:(@('+' / '-' / '||' { return 'concat'; }) _ @Product)* { return leftFold(head, tail); }
Product = head:Unary tail:(@([*/%] / DIV { return 'div'; }) _ @Unary)* { return leftFold(head, tail); }

Unary "an expression"
  = Postfixed
  / '-' _ child:Unary { return b.call('unary-', child); }
  / '+' _ @Unary
  / '~' _ child:Unary { return b.call('~', child); }

Postfixed = head:Primary tail:Postfix* { return tail.reduce((child, apply) => apply(child), head); }

Postfix
  = '[' _ key:Expression ']' _ { return (child) => ({ kind: 'extract', child, key, dotted: false }); }
  / '.' _ name:AnyName { return (child) => b.member(child, name); }
  / '::' _ type:Type { return (child) => ({ kind: 'cast', child, type, lenient: false }); }

Primary
  = Literal
  / qualifier:(@AnyName '.' _)* '*' _ { return { kind: 'star', qualifier }; }
  / Open list:NamedExpression|1.., Comma| Close { return list.length === 1 ? list[0] : b.call('struct', ...list); }
  / Case
  / lenient:(TRY_CAST { return true; } / CAST { return false; }) Open child:Expression AS type:Type Close
    { return { kind: 'cast', child, type, lenient }; }
  / Call
  / !(CallName Open) name:Name { return { kind: 'name', parts: [name] }; }

Case
  = CASE subject:(!WHEN @Expression)? branches:(WHEN @Expression THEN @Expression)+ otherwise:(ELSE @Expression)? END
    { return b.cases(subject, branches, otherwise); }

Call
  = name:CallName Open distinct:(DISTINCT { return true; } / ALL { return false; })? args:NamedExpression|.., Comma|
    inside:NullTreatment? Close filter:(FILTER Open WHERE @Expression Close)? outside:NullTreatment?
    {
      const ignoresNulls = inside ?? outside;
      return { kind: 'call', name, args: ignoresNulls ? [...args, ignoresNulls] : args, distinct: distinct ?? false, filter: filter ?? undefined };
    }

CallName = !(CASE / NOT / CAST / TRY_CAST) @AnyName

NullTreatment = IGNORE NULLS { return b.truth(true); } / RESPECT NULLS { return b.truth(false); }

// Literals

Literal
  = NULL { return b.nothing(); }
  / Boolean
  / Number
  / Interval
  / type:(DATE { return 'date'; } / TIMESTAMP { return 'timestamp'; }) text:Text { return { kind: 'timeLiteral', type: { kind: type }, text }; }
  / 'x'i "'" digits:$[0-9a-f]i* "'" _ { return b.bytes(digits); }
  / parts:Text+ { return b.text(parts.join('')); }

Boolean = TRUE { return b.truth(true); } / FALSE { return b.truth(false); }

Number = digits:$('-'? Numeral ('e'i [+-]? [0-9]+)?) suffix:$('bd'i / [lsydf]i)? !NameCharacter _ { return b.number(digits, suffix); }

Numeral = [0-9]+ ('.' [0-9]*)? / '.' [0-9]+

Interval
  = INTERVAL text:Text from:Unit TO to:Unit { return b.intervalFields(text, from, to); }
  / INTERVAL parts:(@(Text / @$([+-]? _ Numeral) _) @Unit)+ { return b.interval(parts.flat().join(' ')); }
  / INTERVAL text:Text { return b.interval(text); }

Unit "a unit of time"
  = unit:$('year'i / 'month'i / 'week'i / 'day'i / 'hour'i / 'minute'i / ('milli'i / 'micro'i)? 'second'i) 's'i? KeywordEnd
    { return unit.toLowerCase(); }

Text "text in quotes"
  = 'r'i @("'" @$[^']* "'" / '"' @$[^"]* '"') _
  / "'" body:$([^'\\] / '\\' . / "''")* "'" _ { return b.unescape(body, "'"); }
  / '"' body:$([^"\\] / '\\' . / '""')* '"' _ { return b.unescape(body, '"'); }

// Types

Type "a type"
  = ARRAY '<' _ element:Type '>' _ { return { kind: 'array', element }; }
  / MAP '<' _ key:Type Comma value:Type '>' _ { return { kind: 'map', key, value }; }
  / StructType
  / INTERVAL from:Unit to:(TO @Unit)? { return b.intervalType(from, to ?? from); }
  / !(ARRAY / MAP / STRUCT) name:AnyName sizes:(Open @(@$[0-9]+ _)|1..2, Comma| Close)? { return b.simpleType(name, (sizes ?? []).map(Number)); }

StructType = STRUCT '<' _ fields:Column|.., Comma| '>' _ { return { kind: 'struct', fields }; }

Columns = fields:Column|1.., Comma| { return { kind: 'struct', fields }; }

Column = name:AnyName (':' _)? type:Type (NOT NULL)? (COMMENT Text)? { return { name, type }; }

// Names and keywords

Name = !Reserved @AnyName

AnyName "a name"
  = '`' name:$([^`] / '``')* '`' _ { return name.replaceAll('``', '`'); }
  / @$NameCharacter+ _

NameCharacter = [a-zA-Z0-9_\u00a1-\uffff]

// The words that can follow an expression, and so cannot be an alias without AS.
Reserved = AND / AS / BETWEEN / ELSE / IN / IS / NOT / OR / THEN / WHEN / CASE WHEN

KeywordEnd = !NameCharacter _
Open = '(' _
Close = ')' _
Comma = ',' _

_ "space" = ([ \t\r\n\f\v\u00a0] / '--' [^\r\n]* / '/*' (!'*/' .)* '*/')*

ALL "ALL" = 'ALL'i KeywordEnd
AND "AND" = 'AND'i KeywordEnd
ARRAY "ARRAY" = 'ARRAY'i KeywordEnd
AS "AS" = 'AS'i KeywordEnd
BETWEEN "BETWEEN" = 'BETWEEN'i KeywordEnd
CASE "CASE" = 'CASE'i KeywordEnd
CAST "CAST" = 'CAST'i KeywordEnd
COMMENT "COMMENT" = 'COMMENT'i KeywordEnd
DATE "DATE" = 'DATE'i KeywordEnd
DISTINCT "DISTINCT" = 'DISTINCT'i KeywordEnd
DIV "DIV" = 'DIV'i KeywordEnd
ELSE "ELSE" = 'ELSE'i KeywordEnd
END "END" = 'END'i KeywordEnd
ESCAPE "ESCAPE" = 'ESCAPE'i KeywordEnd
FALSE "FALSE" = 'FALSE'i KeywordEnd
FILTER "FILTER" = 'FILTER'i KeywordEnd
FROM "FROM" = 'FROM'i KeywordEnd
IGNORE "IGNORE" = 'IGNORE'i KeywordEnd
ILIKE "ILIKE" = 'ILIKE'i KeywordEnd
IN "IN" = 'IN'i KeywordEnd
INTERVAL "INTERVAL" = 'INTERVAL'i KeywordEnd
IS "IS" = 'IS'i KeywordEnd
LIKE "LIKE" = 'LIKE'i KeywordEnd
MAP "MAP" = 'MAP'i KeywordEnd
NOT "NOT" = 'NOT'i KeywordEnd
NULL "NULL" = 'NULL'i KeywordEnd
NULLS "NULLS" = 'NULLS'i KeywordEnd
OR "OR" = 'OR'i KeywordEnd
REGEXP "REGEXP" = 'REGEXP'i KeywordEnd
RESPECT "RESPECT" = 'RESPECT'i KeywordEnd
RLIKE "RLIKE" = 'RLIKE'i KeywordEnd
STRUCT "STRUCT" = 'STRUCT'i KeywordEnd
THEN "THEN" = 'THEN'i KeywordEnd
TIMESTAMP "TIMESTAMP" = 'TIMESTAMP'i KeywordEnd
TO "TO" = 'TO'i KeywordEnd
TRUE "TRUE" = 'TRUE'i KeywordEnd
TRY_CAST "TRY_CAST" = 'TRY_CAST'i KeywordEnd
UNKNOWN "UNKNOWN" = 'UNKNOWN'i KeywordEnd
WHEN "WHEN" = 'WHEN'i KeywordEnd
WHERE "WHERE" = 'WHERE'i KeywordEnd
