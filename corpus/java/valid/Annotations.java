import java.lang.annotation.*;
import java.util.function.Supplier;

@Target({ElementType.TYPE_USE, ElementType.TYPE_PARAMETER,})
@interface A {
    int LIMIT = 1;;
    int[] value() default {};
    String names()[] default {,};
    Deprecated note() default @Deprecated(since = true ? "1" : "2");
}

/** Annotations in each place that may have one. */
public @Deprecated abstract class Annotations<@A T> extends @A Object {
    java.util.@A List<@A ? extends @A(1) String @A [] @A []> list;
    int @A [] sizes @A [] = new @A int @A [1] @A [];

    class Inner { Inner(@A Annotations<T> Annotations.this) { } }

    protected abstract <U> @A U spread(@A Annotations<T> this, final @A int @A [] @A ... rows)
            throws @A Exception;

    Object use(Object o) {
        Supplier<Object> make = @A Object::new;
        Annotations<T>.@A Inner inner = this.new @A Inner();
        @A final @SuppressWarnings("all") int n = (@A int) 1L;
        return o instanceof @A String || o instanceof @A final Long _ ? (@A Object) o : make;
    }
};
