class StrayKeystroke {
    void run(int[] marks, int count, String name) {
        count = marks.length;#
    }
}
