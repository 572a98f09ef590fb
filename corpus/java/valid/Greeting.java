// A compact source file: members with no class around them.
record Name(String text) { }

final Name name = new Name("world");

void main() {
    IO.println(greet(name));
}

String greet(Name who) {
    return "Hello, " + who.text();
}
