import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/** Every contextual keyword, used as an ordinary name. */
class Contextual {
    int module, open, opens, exports, requires, transitive, uses, provides, to, with;
    int var, yield, record, sealed, permits, when, non;

    enum Word { var, yield(1), record(), sealed { }, permits, when; Word() { } Word(int n) { } }

    @interface Tag { int record() default 0; int yield() default 0; int var() default 0; }

    static class when { when when; when() { } }
    static class module { static class open<to> { } }

    int record(int record) { return record; }
    int sealed(int... permits) { return permits.length; }
    int var(int var[]) { return var[0]; }
    void yield() { }
    <T> List<T> yield(T yield) { return this.<T>yield(yield); }

    @Tag(record = 1, yield = 2, var = 3)
    int names(Object o) {
        yield = 1;
        yield++;
        yield += non-sealed;
        record = sealed(permits) + record(record);
        record(sealed);
        sealed--;
        this.yield();
        Thread.yield();
        var var = 1;
        var record = var < var >> 1 ? var : - var;
        var yield = new int[] {1};
        yield[0] = yield.length;
        module.open<when> open = new module.open<>();
        IntUnaryOperator same = sealed -> sealed;
        IntBinaryOperator sum = (permits, when) -> permits + when;
        sealed: for (var to : yield) continue sealed;
        yield: { break yield; }
        return switch (o) {
            case when when when when.when != null -> 0;
            case Integer permits when (permits > 0) -> { yield (permits) + 1; }
            case Long with when with > 0 -> { yield ++var; }
            case Short uses -> { yield (int) uses; }
            default -> { if (var > 0) yield (var); else yield -record; }
        };
    }

    sealed interface Shape permits Round, Other { }
    record Round(int record, int... sealed) implements Shape { }
    non-sealed interface Other extends Shape { }
}
