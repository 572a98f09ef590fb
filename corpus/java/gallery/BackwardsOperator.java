class BackwardsOperator {
    void run(int[] marks, int count, String name) {
        if (count =< 10) {
            count++;
        }
    }
}
