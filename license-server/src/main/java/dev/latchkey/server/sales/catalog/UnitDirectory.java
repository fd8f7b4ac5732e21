package dev.latchkey.server.sales.catalog;

/** The units of credit, whose rules are kept in a layer above the catalog. */
public interface UnitDirectory {
  /** The known unit that differs from this one only in case, or else this one. */
  Unit spellingOf(Unit typed);
}
