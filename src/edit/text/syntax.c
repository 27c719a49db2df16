// Recursive descent, by the grammar in section 9 of Lua's manual.
#include "edit/text/syntax.h"

#include <string.h>

#include "base/error.h"

// Lua's own limit is 200.
enum { DEEPEST = 220 };
enum { COMPARISON = 3, UNARY = 12 };

typedef struct {
    const char *text;
    Syntax *syntax;
    Token token, last;
    int statement; // the innermost that is open
    int depth, nesting;
    GError *error; // after which every token is the end, so that all loops stop
} Parser;

typedef enum { SUFFIX_NONE, SUFFIX_VARIABLE, SUFFIX_CALL } Suffix;

typedef struct {
    ArgumentKind kind;
    guint first; // its literals start here
    int whole;   // the literal that it is, signs and brackets aside, or -1
    int leader;  // a bare numeral that starts it, and whose negation would negate it; or -1
    Suffix suffix;
} Expression;

static Expression parse_above(Parser *p, int priority);
static void parse_block(Parser *p);

static size_t offset(const Parser *p, const char *at) {
    return (size_t)(at - p->text);
}

static Span span_from(const Parser *p, Token first) {
    return (Span){offset(p, first.start), offset(p, p->last.end)};
}

static Literal *literal_at(const Parser *p, int index) {
    return &g_array_index(p->syntax->literals, Literal, index);
}

static Statement *open_statement(const Parser *p) {
    return &g_array_index(p->syntax->statements, Statement, p->statement);
}

static void fail(Parser *p, const char *wanted) {
    if (!p->error)
        error_set(&p->error, "line %d: expected %s", p->token.line, wanted);
    p->token.kind = TOKEN_END;
    p->token.end = p->token.start;
}

static void advance(Parser *p) {
    if (p->error)
        return;
    p->last = p->token;
    p->token = tokens_next(p->token);
    if (!tokens_is_sound(p->token))
        fail(p, "a well-formed number or string");
}

static bool is(Token token, const char *word) {
    size_t length = (size_t)(token.end - token.start);
    return *token.start == *word && strlen(word) == length && !memcmp(token.start, word, length);
}

static bool accept(Parser *p, const char *word) {
    if (!is(p->token, word))
        return false;
    advance(p);
    return true;
}

static void expect(Parser *p, const char *word) {
    if (!accept(p, word))
        fail(p, word);
}

// Not by g_intern_string, whose table leaks each time that it grows.
static const char *intern(const char *name) {
    static GMutex lock;
    static GStringChunk *known;
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    known = known ? known : g_string_chunk_new(4096);
    return g_string_chunk_insert_const(known, name);
}

static void add_name(GPtrArray *names, Token token) {
    g_autofree char *name = g_strndup(token.start, (size_t)(token.end - token.start));
    g_ptr_array_add(names, (void *)intern(name));
}

// Adds it to `names`, unless that is NULL.
static void expect_name(Parser *p, GPtrArray *names) {
    if (p->token.kind != TOKEN_NAME)
        fail(p, "a name");
    else if (names)
        add_name(names, p->token);
    advance(p);
}

static Expression parse_expression(Parser *p) {
    return parse_above(p, 0);
}

static void parse_list(Parser *p) {
    do
        parse_expression(p);
    while (accept(p, ","));
}

// Unlists an expression's own literals, but not those of calls, tables and functions inside it.
static void drop_literals(Parser *p, guint first) {
    GArray *literals = p->syntax->literals;
    guint kept = first;
    for (guint i = first; i < literals->len; i++)
        if (literal_at(p, (int)i)->nesting > p->nesting)
            *literal_at(p, (int)kept++) = *literal_at(p, (int)i);
    g_array_set_size(literals, kept);
}

// After the [.
static void parse_index(Parser *p) {
    drop_literals(p, parse_expression(p).first);
    expect(p, "]");
}

static void parse_table(Parser *p) {
    p->nesting++;
    expect(p, "{");
    while (!is(p->token, "}")) {
        if (accept(p, "[")) {
            parse_index(p);
            expect(p, "=");
        } else if (p->token.kind == TOKEN_NAME && is(tokens_next(p->token), "=")) {
            advance(p);
            advance(p);
        }
        parse_expression(p);
        if (!accept(p, ",") && !accept(p, ";"))
            break;
    }
    expect(p, "}");
    p->nesting--;
}

static void parse_function_body(Parser *p) {
    p->nesting++;
    expect(p, "(");
    for (bool more = !is(p->token, ")"); more && !accept(p, "..."); more = accept(p, ","))
        expect_name(p, open_statement(p)->defines);
    expect(p, ")");
    parse_block(p);
    expect(p, "end");
    p->nesting--;
}

// A numeral, a string, a boolean or nil.
static void parse_constant(Parser *p, Expression *e) {
    Token token = p->token;
    Literal model = {.statement = (guint)p->statement, .limit = -1, .nesting = p->nesting};
    model.notation = is(p->last, "-") ? NOTATION_BRACKETED : NOTATION_BARE;
    advance(p);
    if (is(p->token, "^"))
        model.notation = NOTATION_BRACKETED;
    if (token.kind != TOKEN_KEYWORD)
        literal_read(token, p->text, model, p->syntax->literals);
    if (token.kind != TOKEN_NUMBER && !is(token, "nil"))
        g_array_append_vals(p->syntax->constants, &(Constant){span_from(p, token), model.statement},
                            1);
    if (token.kind == TOKEN_NUMBER && p->syntax->literals->len > e->first)
        e->whole = e->leader = (int)e->first;
    e->kind = ARGUMENT_LITERAL;
}

static Expression start_expression(const Parser *p) {
    return (Expression){ARGUMENT_OTHER, p->syntax->literals->len, -1, -1, SUFFIX_NONE};
}

static void add_argument(const Parser *p, CallSite *site, Token first, ArgumentKind kind) {
    g_array_append_vals(site->arguments, &(Argument){span_from(p, first), kind}, 1);
}

static void parse_call(Parser *p, Token callee) {
    Token open = p->token;
    CallSite site = {.callee = span_from(p, callee),
                     .first_line = callee.line,
                     .open_line = open.last_line,
                     .statement = (guint)p->statement,
                     .parenthesised = is(open, "("),
                     .arguments = g_array_new(FALSE, FALSE, sizeof(Argument))};
    guint index = p->syntax->calls->len;
    g_array_append_val(p->syntax->calls, site);
    p->nesting++;
    if (open.kind == TOKEN_STRING) {
        Expression e = start_expression(p);
        parse_constant(p, &e);
        add_argument(p, &site, open, ARGUMENT_LITERAL);
    } else if (is(open, "{")) {
        parse_table(p);
        add_argument(p, &site, open, ARGUMENT_TABLE);
    } else {
        expect(p, "(");
        for (bool more = !is(p->token, ")"); more; more = accept(p, ",")) {
            Token first = p->token;
            add_argument(p, &site, first, parse_expression(p).kind);
        }
        expect(p, ")");
    }
    p->nesting--;
    g_array_index(p->syntax->calls, CallSite, index).span = span_from(p, callee);
}

static Expression parse_suffixed(Parser *p) {
    Expression e = start_expression(p);
    Token first = p->token;
    if (accept(p, "(")) {
        e.whole = parse_expression(p).whole;
        expect(p, ")");
    } else {
        expect_name(p, open_statement(p)->mentions);
        e.suffix = SUFFIX_VARIABLE;
    }
    for (;; e.whole = -1) {
        e.suffix = tokens_among(p->token, ". [") ? SUFFIX_VARIABLE : e.suffix;
        if (accept(p, ".")) {
            expect_name(p, NULL);
        } else if (accept(p, "[")) {
            parse_index(p);
        } else if (p->token.kind == TOKEN_STRING || tokens_among(p->token, "( { :")) {
            if (accept(p, ":"))
                expect_name(p, NULL);
            parse_call(p, first);
            e.suffix = SUFFIX_CALL;
        } else {
            return e;
        }
    }
}

// Makes a + or - a part of the numeral after it.
static void fold_sign(Parser *p, int index, Token sign, Notation notation) {
    Literal *literal = literal_at(p, index);
    literal->span.start = offset(p, sign.start);
    literal->value = is(sign, "-") ? 0 - literal->value : literal->value;
    literal->notation = notation;
}

static void give_role(Parser *p, const Expression *e, Role role) {
    if (e->whole >= 0)
        literal_at(p, e->whole)->role = role;
}

static Expression parse_operand(Parser *p) {
    Expression e = start_expression(p);
    Token first = p->token;
    if (first.kind == TOKEN_NAME || is(first, "("))
        return parse_suffixed(p);
    if (first.kind == TOKEN_NUMBER || first.kind == TOKEN_STRING ||
        tokens_among(first, "nil true false")) {
        parse_constant(p, &e);
    } else if (accept(p, "-")) {
        Expression inner = parse_above(p, UNARY);
        if (inner.leader >= 0) {
            fold_sign(p, inner.leader, first, NOTATION_NEGATED);
            e.kind = ARGUMENT_LITERAL;
        }
        e.whole = inner.whole;
    } else if (accept(p, "not") || accept(p, "#") || accept(p, "~")) {
        Expression inner = parse_above(p, UNARY);
        give_role(p, &inner, ROLE_DIVISOR);
    } else if (is(first, "{")) {
        parse_table(p);
        e.kind = ARGUMENT_TABLE;
    } else if (accept(p, "function")) {
        parse_function_body(p);
        e.kind = ARGUMENT_FUNCTION;
    } else if (!accept(p, "...")) {
        fail(p, "an expression");
    }
    return e;
}

typedef struct {
    const char *words;
    int left, right; // priorities
    Role left_role, right_role;
} Operator;

static const Operator *operator_at(const Parser *p) {
    static const Operator operators[] = {
        {"+ -", 10, 10, ROLE_TERM, ROLE_TERM},
        {"*", 11, 11, ROLE_FACTOR, ROLE_FACTOR},
        {"/", 11, 11, ROLE_FACTOR, ROLE_DIVISOR},
        {"// %", 11, 11, ROLE_DIVISOR, ROLE_DIVISOR},
        {"^", 14, 13, ROLE_DIVISOR, ROLE_DIVISOR},
        {"..", 9, 8, ROLE_DIVISOR, ROLE_DIVISOR},
        {"<< >>", 7, 7, ROLE_DIVISOR, ROLE_DIVISOR},
        {"&", 6, 6, ROLE_DIVISOR, ROLE_DIVISOR},
        {"~", 5, 5, ROLE_DIVISOR, ROLE_DIVISOR},
        {"|", 4, 4, ROLE_DIVISOR, ROLE_DIVISOR},
        {"< > <= >= == ~=", COMPARISON, COMPARISON, ROLE_DIVISOR, ROLE_DIVISOR},
        // These pass a value on as it is, as in `x or 2`.
        {"and", 2, 2, ROLE_WHOLE, ROLE_WHOLE},
        {"or", 1, 1, ROLE_WHOLE, ROLE_WHOLE},
    };
    if (p->token.kind == TOKEN_NAME || strchr(",)}", *p->token.start))
        return NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(operators); i++)
        if (tokens_among(p->token, operators[i].words))
            return &operators[i];
    return NULL;
}

// An expression whose operators all bind more tightly than `priority`.
static Expression parse_above(Parser *p, int priority) {
    if (++p->depth > DEEPEST)
        fail(p, "less nesting");
    Expression e = parse_operand(p);
    for (const Operator *op; (op = operator_at(p)) && op->left > priority;) {
        Token sign = p->token;
        advance(p);
        Expression right = parse_above(p, op->right);
        give_role(p, &e, op->left_role);
        give_role(p, &right, op->right_role);
        if (op->right_role == ROLE_TERM && right.leader >= 0)
            fold_sign(p, right.leader, sign, NOTATION_TERM);
        if (op->left == COMPARISON || is(sign, "^"))
            drop_literals(p, op->left == COMPARISON ? e.first : right.first);
        int leader = op->left_role == ROLE_FACTOR ? e.leader : -1;
        e = (Expression){ARGUMENT_OTHER, e.first, -1, leader, SUFFIX_NONE};
    }
    p->depth--;
    return e;
}

static void parse_if(Parser *p) {
    do {
        parse_expression(p);
        expect(p, "then");
        parse_block(p);
    } while (accept(p, "elseif"));
    if (accept(p, "else"))
        parse_block(p);
    expect(p, "end");
}

static void parse_do(Parser *p) {
    expect(p, "do");
    parse_block(p);
    expect(p, "end");
}

static void parse_for(Parser *p) {
    expect_name(p, open_statement(p)->defines);
    if (accept(p, "=")) {
        Expression start = parse_expression(p);
        expect(p, ",");
        Expression limit = parse_expression(p);
        Expression step = accept(p, ",") ? parse_expression(p) : start_expression(p);
        give_role(p, &start, ROLE_LOOP);
        give_role(p, &limit, ROLE_LOOP);
        give_role(p, &step, ROLE_LOOP);
        // The literal after it, wherever drop_literals may yet move the two.
        if (start.whole >= 0 && limit.whole >= 0)
            literal_at(p, start.whole)->limit = 0;
    } else {
        while (accept(p, ","))
            expect_name(p, open_statement(p)->defines);
        expect(p, "in");
        parse_list(p);
    }
    parse_do(p);
}

static void parse_function(Parser *p) {
    expect_name(p, open_statement(p)->defines);
    while (accept(p, "."))
        expect_name(p, NULL);
    if (accept(p, ":"))
        expect_name(p, NULL);
    parse_function_body(p);
}

static void parse_local(Parser *p) {
    if (accept(p, "function")) {
        expect_name(p, open_statement(p)->defines);
        parse_function_body(p);
        return;
    }
    do {
        expect_name(p, open_statement(p)->defines);
        if (accept(p, "<")) {
            if (!accept(p, "const"))
                expect(p, "close");
            expect(p, ">");
        }
    } while (accept(p, ","));
    if (accept(p, "="))
        parse_list(p);
}

static void parse_call_or_assignment(Parser *p) {
    Token first = p->token;
    Suffix suffix = parse_suffixed(p).suffix;
    if (suffix == SUFFIX_CALL)
        return;
    for (;;) {
        if (suffix != SUFFIX_VARIABLE)
            fail(p, "a variable");
        if (first.kind == TOKEN_NAME)
            add_name(open_statement(p)->defines, first);
        if (!accept(p, ","))
            break;
        first = p->token;
        suffix = parse_suffixed(p).suffix;
    }
    expect(p, "=");
    parse_list(p);
}

static bool ends_block(Token token) {
    return token.kind == TOKEN_END || tokens_among(token, "end else elseif until");
}

static void parse_by_keyword(Parser *p) {
    if (accept(p, "local")) {
        parse_local(p);
    } else if (accept(p, "if")) {
        parse_if(p);
    } else if (accept(p, "for")) {
        parse_for(p);
    } else if (accept(p, "function")) {
        parse_function(p);
    } else if (accept(p, "while")) {
        parse_expression(p);
        parse_do(p);
    } else if (is(p->token, "do")) {
        parse_do(p);
    } else if (accept(p, "repeat")) {
        parse_block(p);
        expect(p, "until");
        parse_expression(p);
    } else if (accept(p, "return")) {
        if (!ends_block(p->token) && !is(p->token, ";"))
            parse_list(p);
    } else if (accept(p, "goto")) {
        expect_name(p, NULL);
    } else if (accept(p, "::")) {
        expect_name(p, NULL);
        expect(p, "::");
    } else if (!accept(p, "break")) {
        parse_call_or_assignment(p);
    }
}

static void parse_statement(Parser *p) {
    Token first = p->token;
    Statement statement = {.first_line = first.line,
                           .parent = p->statement,
                           .is_return = is(first, "return"),
                           .defines = g_ptr_array_new(),
                           .mentions = g_ptr_array_new()};
    p->statement = (int)p->syntax->statements->len;
    g_array_append_val(p->syntax->statements, statement);
    if (++p->depth > DEEPEST)
        fail(p, "less nesting");
    parse_by_keyword(p);
    p->depth--;
    open_statement(p)->span = span_from(p, first);
    open_statement(p)->last_line = p->last.last_line;
    p->statement = statement.parent;
}

static void parse_block(Parser *p) {
    for (bool returned = false; !returned && !ends_block(p->token);) {
        returned = is(p->token, "return");
        if (!is(p->token, ";"))
            parse_statement(p);
        accept(p, ";");
    }
}

static void clear_call(void *site) {
    g_array_unref(((CallSite *)site)->arguments);
}

static void clear_statement(void *statement) {
    g_ptr_array_unref(((Statement *)statement)->defines);
    g_ptr_array_unref(((Statement *)statement)->mentions);
}

Syntax *syntax_parse(const char *text, GError **error) {
    Syntax *syntax = g_new(Syntax, 1);
    *syntax = (Syntax){
        g_array_new(FALSE, FALSE, sizeof(Literal)), g_array_new(FALSE, FALSE, sizeof(Constant)),
        g_array_new(FALSE, FALSE, sizeof(CallSite)), g_array_new(FALSE, FALSE, sizeof(Statement))};
    g_array_set_clear_func(syntax->calls, clear_call);
    g_array_set_clear_func(syntax->statements, clear_statement);
    const char *start = text + (*text == '#' ? strcspn(text, "\r\n") : 0);
    Parser p = {text, syntax, {TOKEN_END, start, start, 1, 1}, .statement = -1};
    advance(&p);
    parse_block(&p);
    if (p.token.kind != TOKEN_END)
        fail(&p, "the end of the file");
    if (p.error) {
        g_propagate_error(error, p.error);
        syntax_free(syntax);
        return NULL;
    }
    for (int i = 0; i < (int)syntax->literals->len; i++)
        if (literal_at(&p, i)->limit >= 0)
            literal_at(&p, i)->limit = i + 1;
    return syntax;
}

void syntax_free(Syntax *syntax) {
    if (!syntax)
        return;
    g_array_unref(syntax->literals);
    g_array_unref(syntax->constants);
    g_array_unref(syntax->calls);
    g_array_unref(syntax->statements);
    g_free(syntax);
}
