class MissingPlus {
    void run(int[] marks, int count, String name) {
        System.out.println("Hello, " name);
    }
}
