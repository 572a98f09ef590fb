class MissingSemicolon {
    void run(int[] marks, int count, String name) {
        int total = count + 1
        System.out.println(total);
    }
}
