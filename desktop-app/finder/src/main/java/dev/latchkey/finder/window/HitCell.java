package dev.latchkey.finder.window;

import atlantafx.base.theme.Styles;
import dev.latchkey.finder.search.Hit;
import java.util.Locale;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.OverrunStyle;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** A hit: where it is, over the line with the match marked. */
final class HitCell extends ListCell<Hit> {
  private final Locale locale;
  private final Label file = new Label();
  private final Label place = new Label();
  private final Label before = new Label();
  private final Label match = new Label();
  private final Label after = new Label();
  private final VBox content = new VBox(new HBox(8, file, place), new HBox(before, match, after));

  HitCell(Locale locale) {
    this.locale = locale;
    content.getStyleClass().add("hit");
    file.getStyleClass().add("file");
    file.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
    place.getStyleClass().add(Styles.TEXT_MUTED);
    match.getStyleClass().add("match");
    place.setMinWidth(USE_PREF_SIZE);
    before.setMinWidth(USE_PREF_SIZE);
    match.setMinWidth(USE_PREF_SIZE);
    // The list's width then decides, and a long line is cut short instead of scrolling.
    setPrefWidth(0);
  }

  @Override
  protected void updateItem(@Nullable Hit hit, boolean empty) {
    super.updateItem(hit, empty);
    if (empty || hit == null) {
      setGraphic(null);
      setAccessibleText(null);
      return;
    }
    file.setText(hit.file().toString());
    place.setText(
        (hit.unit() == Hit.Unit.PAGE ? Message.PAGE : Message.LINE).in(locale, hit.number()));
    before.setText(hit.excerpt().before());
    match.setText(hit.excerpt().match());
    after.setText(hit.excerpt().after());
    String line = before.getText() + match.getText() + after.getText();
    setAccessibleText(String.join(", ", file.getText(), place.getText(), line));
    setGraphic(content);
  }
}
