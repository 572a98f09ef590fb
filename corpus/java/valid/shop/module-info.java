import java.util.spi.ToolProvider;

@Deprecated
open module shop.to.with {
    requires transitive java.sql;
    requires static transitive java.logging;
    exports record.sealed to java.sql, java.logging;
    uses ToolProvider;
    provides ToolProvider with record.sealed.Till;
}
