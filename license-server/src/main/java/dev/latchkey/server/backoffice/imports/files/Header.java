package dev.latchkey.server.backoffice.imports.files;

import dev.latchkey.server.backoffice.imports.words.Heading;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each column of a sheet is taken for: as the owner says, else as its name does. */
public record Header(ExportLayout layout, List<Field> fields) {
  /** How a column came by its meaning, the surest way first. */
  public enum Use {
    MAPPED,
    NAMED,
    LOOSELY_NAMED,
    IGNORED,
    UNKNOWN
  }

  /** One column; {@code column} is null when it is not read. */
  public record Field(int position, Heading heading, Use use, @Nullable Column column) {
    /** What a mapping can call it. */
    public String label() {
      String text = heading.text();
      return text.isEmpty() || !Finding.quoted(text).equals(text) ? "#" + (position + 1) : text;
    }
  }

  static Header of(List<Cell> cells, ImportMapping mapping) {
    List<Heading> headings = cells.stream().map(Header::headingIn).toList();
    Set<String> names = headings.stream().map(Heading::name).collect(Collectors.toSet());
    ExportLayout layout = ExportLayout.of(names);
    List<Field> claims = new ArrayList<>();
    for (Heading heading : headings) {
      int position = claims.size();
      String told = mapping.columnFor(heading.text(), position);
      Column column =
          told == null ? layout.column(heading).orElse(null) : ImportMapping.columnCalled(told);
      if (told != null) {
        claims.add(new Field(position, heading, column == null ? Use.IGNORED : Use.MAPPED, column));
      } else if (layout.skips(heading.name(), names)) {
        claims.add(new Field(position, heading, Use.IGNORED, null));
      } else if (column == null || isAddress(heading, names)) {
        claims.add(new Field(position, heading, Use.UNKNOWN, null));
      } else {
        Use use = column.isProperName(heading) ? Use.NAMED : Use.LOOSELY_NAMED;
        claims.add(new Field(position, heading, use, column));
      }
    }
    return new Header(layout, claims.stream().map(claim -> unlessOutdone(claim, claims)).toList());
  }

  public boolean reads(Column column) {
    return fields.stream().anyMatch(field -> field.column() == column);
  }

  /** Whether it has what every license needs. */
  public boolean isComplete(ImportMapping mapping) {
    return reads(Column.CODE)
        && (reads(Column.PRODUCT) || reads(Column.PRODUCT_NAME) || mapping.product() != null);
  }

  boolean isMapped(Column column) {
    return fieldOf(column).filter(field -> field.use() == Use.MAPPED).isPresent();
  }

  Heading headingOf(Column column) {
    return fieldOf(column).map(Field::heading).orElse(Heading.NONE);
  }

  Optional<Field> fieldOf(Column column) {
    return fields.stream().filter(field -> field.column() == column).findFirst();
  }

  private static Field unlessOutdone(Field claim, List<Field> claims) {
    boolean outdone =
        claim.column() != null
            && claims.stream()
                .anyMatch(
                    other ->
                        other.column() == claim.column() && other.use().compareTo(claim.use()) < 0);
    return outdone ? new Field(claim.position(), claim.heading(), Use.UNKNOWN, null) : claim;
  }

  private static boolean isAddress(Heading heading, Set<String> names) {
    return heading.name().equals("state")
        && Stream.of("country", "city", "zip", "zipcode", "postcode", "postalcode")
            .anyMatch(names::contains);
  }

  private static Heading headingIn(Cell cell) {
    return cell instanceof Cell.Text text
            && !text.isBlank()
            && text.value().length() <= Heading.MAX_LENGTH
        ? Heading.of(text.value())
        : Heading.NONE;
  }
}
