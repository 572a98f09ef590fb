class MissingParenthesisAndSemicolon {
    void run(int[] marks, int count, String name) {
        System.out.println(name
        count++;
    }
}
