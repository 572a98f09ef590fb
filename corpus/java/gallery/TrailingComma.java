class TrailingComma {
    void run(int[] marks, int count, String name) {
        System.out.printf("%s has %d marks", name, count,);
    }
}
