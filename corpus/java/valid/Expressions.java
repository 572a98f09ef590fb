import java.io.Serializable;
import java.util.*;
import java.util.function.*;

/** Places where one token's meaning shows only some tokens later. */
class Expressions<T extends Comparable<? super T> & Serializable> {
    int a, b, c, d;
    Map<String, List<Map<String, int[]>>>deep = new HashMap<>();
    int[] rows[] = {{1, 2,}, {}, {,}}, none = {};

    class Inner<U> { <V> Inner(V seed) { } }
    class Sub extends Inner<T> { Sub(Expressions<T> outer) { outer.<String>super(""); } }

    boolean both(boolean x, boolean y) { return x & y; }
    int grid()[][] { return rows; }

    void angles() {
        both(a < b, c > d);
        both(a < b >> c, a < b >>> d);
        a >>= b >>>= c <<= d;
        Supplier<List<List<T>>> make = ArrayList<List<T>>::new;
        ToIntFunction<Map.Entry<T, T>> hash = Map.Entry<T, T>::hashCode;
        IntFunction<int[][]> arrays = int[][]::new;
        Function<T[], Object> copy = T[]::clone;
        Supplier<List<T>> empty = Collections::<T>emptyList;
        Supplier<String> text = Expressions.super::toString;
        Expressions<T>.Inner<T> inner = this.new <String>Inner<T>("") { };
        for (int i = 0, j[] = {}; i < a && a > i; i++, --a) ;
    }

    void parentheses(Object o) {
        a = (a) + (int) +b - (Integer) (c) - (int) (char) ~d;
        (a) = 1;
        (a)++;
        ((Expressions<?>) o).rows[0][0]--;
        o = (Runnable & Serializable) () -> { };
        o = "" + (Supplier<String>) () -> "a" + "b";
        o = o == (Object) (IntUnaryOperator) x -> x + 1;
        o = (Runnable) () -> { } instanceof Serializable;
        IntUnaryOperator pick = a > 0 ? x -> x : b > 0 ? (x) -> -x : (final int x) -> 0;
        Function<T, Function<T, T>> curried = x -> y -> x;
        BinaryOperator<T> first = (var x, final var _) -> x;
        Consumer<String[]> spread = (String... words) -> { };
        a = new int[] {1}[0] + new int[2].length + -switch (a) { default -> 1; } * 2;
        int[].class.getName();
        void.class.getName();
        new Object() { void go() { } }.go();
        if (a > 0) if (b > 0) a++; else while (c > 0) if (d > 0) b++; else c++;
    }
}
