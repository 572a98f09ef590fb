import java.util.ArrayList;
import java.util.List;

public class Account {
    private final List<Long> entries = new ArrayList<>();

    public void deposit(long cents) {
        entries.add(cents)
    }

    public boolean canPay(long cents) {
        if (balance() >= cents {
            return true;
        }
        return false;
    }

    public long balance() {
        long total = 0;
        for (long entry : entries) {
            total += * entry;
        }
        return total;
    }
}
