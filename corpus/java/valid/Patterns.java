import module java.base;

/** Records, patterns, guards and unnamed variables. */
class Patterns {
    sealed interface Tree<T> { }
    record Leaf<T>() implements Tree<T> { }
    record Node<T>(Tree<T> left, T value, Tree<T> right) implements Tree<T> {
        static int made;
        static { made = 0; }
        Node { Objects.requireNonNull(value); }
        Node(T value) {
            var leaf = new Leaf<T>();
            this(leaf, value, leaf);
        }
    }

    static final Object ROOT = new Leaf<String>();
    boolean isLeaf = ROOT instanceof Leaf<?> _, isNode = ROOT instanceof Node<?>(_, var _, _);
    Comparator<String> tie = (_, _) -> 0;
    Consumer<String> drop = _ -> { };

    int size(Tree<String> tree, boolean flag) {
        return switch (tree) {
            case Leaf<String>() when flag -> { yield 0; }
            case Node(Leaf(), final String text, _) when text.chars().anyMatch(c -> c > 0) -> 1;
            case Node<String>(var left, var _, var right) when (Boolean) flag -> {
                yield size(left, flag) + size(right, flag);
            }
            case Leaf<String> _, Node<String> _ -> 2;
        };
    }

    void unnamed(Object o, List<String> names) {
        int _ = 1, _ = 2;
        var _ = new HashMap<String, Map<String, Integer>>();
        for (var _ : names) { }
        for (int i = 0, _ = 1; i < 1; i++) { }
        try (var _ = new StringReader(""); StringReader _ = null;) {
        } catch (final IllegalStateException | IllegalArgumentException _) { }
        switch (o) {
            case int[] _: case String[][] _: break;
            case null, default:
        }
        abstract class Local { }
        final record Pair(int a, int b) { }
        strictfp enum Side { LEFT, }
        interface Marker { }
    }
}
