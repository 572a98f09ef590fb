public class Renamed {
    private static static final long LIMIT = 10000000000L;
    private long count = 3000000000;

    public Counter() {
    }

    public Counter(long start) {
        count = start;
    }

    void add(var amount) {
        count += amount;
    }

    void log(String... words, int level) {
    }
}
