public class Unclosed {
    int sum(int[] values) {
        int total = 0;
        for (int value : values) {
            total += value;
        return total;
    }

    public int twice(int value) {
        return 2 * value;
    }
}
