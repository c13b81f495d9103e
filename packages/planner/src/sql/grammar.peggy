// Spark SQL's expressions and types. `queries.peggy` goes on from here.
// Actions only build syntax, with the helpers of `builders.ts`.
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
  = child:Expression names:(AS @(Names / name:AnyName { return [name]; }) / name:Alias { return [name]; })?
    { return names === null ? child : { kind: 'alias', child, name: names[0], more: names.slice(1) }; }

Argument
  = parameters:(Names / name:Name { return [name]; }) '->' _ body:Expression { return { kind: 'lambda', parameters, body }; }
  / NamedExpression

Expressions = @Expression|1.., Comma|

Expression = head:Conjunction tail:(OR @Conjunction)* { return b.chain('or', [head, ...tail]); }

Conjunction = head:Negation tail:(AND @Negation)* { return b.chain('and', [head, ...tail]); }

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
  / IN query:Subquery { return (value) => ({ kind: 'subquery', form: 'in', query, value }); }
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
  / qualifier:(@AnyName '.' _)* '*' _ except:(EXCEPT @Names)? { return { kind: 'star', qualifier, except: except ?? [] }; }
  / name:(':' @$NameCharacter+ / '?' { return null; }) _ { return b.parameter(offset(), name); }
  / exists:EXISTS? query:Subquery { return { kind: 'subquery', form: exists === null ? 'value' : 'exists', query }; }
  / Open list:NamedExpression|1.., Comma| Close { return list.length === 1 ? list[0] : b.call('struct', ...list); }
  / Case
  / lenient:(TRY_CAST { return true; } / CAST { return false; }) Open child:Expression AS type:Type Close
    { return { kind: 'cast', child, type, lenient }; }
  / WordyCall
  / Call
  / !(CallName Open) !(FROM (AnyName / Text)) name:Name { return { kind: 'name', parts: [name] }; }

Case
  = CASE subject:(!WHEN @Expression)? branches:(WHEN @Expression THEN @Expression)+ otherwise:(ELSE @Expression)? END
    { return b.cases(subject, branches, otherwise); }

Call
  = name:CallName Open distinct:(DISTINCT { return true; } / ALL { return false; })? args:Argument|.., Comma|
    inside:NullTreatment? words:((FROM / FOR) @Expression)|..2| Close filter:(FILTER Open WHERE @Expression Close)? outside:NullTreatment? Over?
    {
      args.push(...words);
      const ignoresNulls = inside ?? outside;
      return { kind: 'call', name, args: ignoresNulls ? [...args, ignoresNulls] : args, distinct: distinct ?? false, filter: filter ?? undefined };
    }

// Calls whose first argument is a keyword, or that have keywords between their arguments.
WordyCall
  = EXTRACT Open field:AnyName FROM source:Expression Close { return b.call('extract', b.text(field), source); }
  / name:$(('timestamp'i / 'date'i) '_'? ('add'i / 'diff'i)) _ Open &(Unit / QUARTER) word:AnyName Comma args:Expressions Close
    { return args.length === 1 ? b.call(name, { kind: 'name', parts: [word] }, ...args) : b.call(/add/i.test(name) ? 'timestampadd' : 'timestampdiff', b.text(word.toLowerCase().replace(/s$/, '')), ...args); }
  / TRIM Open side:(BOTH { return 'trim'; } / LEADING { return 'ltrim'; } / TRAILING { return 'rtrim'; }) characters:(!FROM @Expression)? FROM value:Expression Close
    { return b.trimmed(side, characters, value); }
  / POSITION Open part:Comparison IN text:Comparison Close { return b.call('position', part, text); }
  / name:$('current_timestamp'i / 'current_date'i) KeywordEnd !Open { return b.call(name); }

Over = OVER (Open / Name) { b.refuse('A window function (OVER)', 'For windows of time, group by window(...).'); }

CallName = !(CASE / NOT / CAST / TRY_CAST / SELECT / FROM) @AnyName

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

Names = Open @AnyName|1.., Comma| Close

Alias = !ClauseWord @Name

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

// A rule in capitals that is not defined here matches that keyword. The build adds those.
