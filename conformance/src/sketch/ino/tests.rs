use super::{add_prototypes, defines_setup};
use proptest::prelude::*;

/// The result on one line, without its line markers.
fn declared(sketch: &str) -> String {
    let result = add_prototypes(&format!("# 1 \"a.ino\"\n{sketch}"));
    let lines = result.lines().filter(|line| !line.starts_with('#'));
    lines.flat_map(str::split_whitespace).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_declares(prototype: &str, before: &str, sketch: &str) {
    let plain = sketch.split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(declared(sketch), plain.replacen(before, &format!("{prototype} {before}"), 1));
}

#[test]
fn a_function_is_declared_before_its_first_use() {
    assert_declares("int f(int a);", "void g", "void h() {} void g() { f(1); } int f(int a) { return a; }");
    assert_declares(
        "static void f(int, char *);",
        "void g",
        "void g() { f(1, 0); } static void\nf(int,\nchar *)\n{}",
    );
    assert_declares(
        "template <class T> T f(T a);",
        "void g",
        "void g() { f(1); } template <class T> T f(T a) {}",
    );
    assert_declares("struct P f();", "void g", "struct P { int x; }; void g() { f(); } struct P f() {}");
    assert_declares("F<void(int)> f();", "void g", "void g() { f(); } F<void(int)> f() {}");
    assert_declares("void f();", "H all", "H all[] = {f}; void f() {}");
}

#[test]
fn a_prototype_follows_the_types_that_it_needs() {
    assert_declares(
        "void fill(Box b);",
        "void g",
        "struct Box { int fill; }; void g() {} void fill(Box b) {}",
    );
    assert_declares(
        "void f(T t);",
        "void g",
        "int a(int f); typedef struct { int x; } T; void g() {} void f(T t) {}",
    );
    assert_declares(
        "void f(Call c);",
        "void g",
        "int a(int f); typedef void (*Call)(int); void g() {} void f(Call c) {}",
    );
}

#[test]
fn a_prototype_follows_the_headers() {
    let sketch = "struct A { void draw(); };\n# 1 \"b.h\" 1\nstruct B {};\n# 3 \"a.ino\" 2\nvoid g() {} void draw(B) {}";
    assert_eq!(
        declared(sketch),
        "struct A { void draw(); }; struct B {}; void draw(B); void g() {} void draw(B) {}"
    );
}

#[test]
fn default_values_move_to_the_prototype() {
    assert_eq!(
        declared("void g() { f(); } void f(int a = h(1, 2), char b = ',') {}"),
        "void f(int a = h(1, 2), char b = ','); void g() { f(); } void f(int a , char b ) {}"
    );
}

#[test]
fn what_only_looks_like_a_function_is_left_alone() {
    for sketch in [
        "void g() { f(); } void A::f() {}",
        "void g() { a.f(); b->f(); } void f() {}",
        "void g() { f(); } struct A { void f() {} };",
        "void g() { f(); } namespace n { void f() {} }",
        "void g() { f(); } auto f = [](int a) { return a; };",
        "void g() { f(); } const char *s = \"void f() {}\", *t = R\"x( \" void f() {} )x\";",
        "void f() { f(); }",
    ] {
        assert_eq!(declared(sketch), sketch);
    }
}

#[test]
fn odd_items_do_not_hide_the_function_after_them() {
    for odd in [
        "A::A() : x{1}, y(2), z{3} {}",
        "extern \"C\" { int c(); }",
        "bool operator<(A a, A b) { return 1; }",
        "char c = '{'; long hz = 4'000'000;",
        "struct __attribute__((packed)) S { int a; } s;",
        "Display<Panel, (HEIGHT / 4)> display(Panel(1, 2));",
    ] {
        assert_declares("void f();", "void g", &format!("void g() {{ f(); }} {odd} void f() {{}}"));
    }
}

#[test]
fn lines_keep_their_numbers() {
    let result = add_prototypes("# 7 \"a.ino\"\nint x; void g() { f(); }\n\nvoid f() {}\n");
    assert!(result.contains("int x; \n# 9 \"a.ino\"\nvoid f();\n# 7 \"a.ino\"\nvoid g()"), "{result}");
}

#[test]
fn a_setup_in_a_comment_is_none() {
    assert!(defines_setup("#include <SPI.h>\nvoid setup(void)\n// don't\n{}"));
    assert!(!defines_setup("// void setup() {}\n/* void setup() {} */ void setup();"));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn broken_source_is_left_for_the_compiler_to_refuse(
        sketch in "(void |f|g|\\(|\\)|\\{|\\}|\\[|;|=|,|<|>|\"|'|R|é|\\\\|/\\*|\n|\n# 1 \"a\" 1\n|typedef |try ){0,30}"
    ) {
        prop_assert!(add_prototypes(&sketch).len() >= sketch.chars().count());
    }
}
