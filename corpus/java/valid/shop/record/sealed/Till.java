package record.sealed;

import static java.util.Objects.*;

import java.io.PrintWriter;
import java.util.spi.ToolProvider;

/** A class in a package whose names are contextual keywords. */
public class Till implements ToolProvider {
    static final record.sealed.Till SHARED = new record.sealed.Till();

    @Override
    public String name() {
        record.sealed.Till till = requireNonNull(SHARED);
        return till.getClass().getSimpleName();
    }

    @Override
    public int run(PrintWriter out, PrintWriter err, String... args) {
        return 0;
    }
}
