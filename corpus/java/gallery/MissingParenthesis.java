class MissingParenthesis {
    void run(int[] marks, int count, String name) {
        System.out.println(Math.max(count, 1);
    }
}
