package dev.latchkey.finder.window;

import static java.util.Objects.requireNonNull;

import dev.latchkey.controls.LatchkeyTheme;
import java.net.URI;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.binding.Bindings;
import javafx.css.PseudoClass;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** The window's content: a header, the form, the results and their export. */
final class FinderPane extends VBox {
  private static final PseudoClass PRO = PseudoClass.getPseudoClass("pro");

  private final SearchForm form;

  FinderPane(
      Edition edition,
      Button updates,
      Function<SearchModel, ExportBar> exportBar,
      @Nullable Path folder,
      Consumer<URI> open,
      Locale locale) {
    getStyleClass().add("finder");
    getStylesheets().add(requireNonNull(getClass().getResource("finder.css")).toExternalForm());
    SearchModel search = new SearchModel(edition.searchesPdfs());
    form = new SearchForm(search, folder, locale);
    ResultsView results = new ResultsView(search, edition, open, locale);
    setVgrow(results, Priority.ALWAYS);
    getChildren().addAll(header(edition, updates, locale), form, results, exportBar.apply(search));
  }

  @Override
  public void requestFocus() {
    form.requestFocus();
  }

  private HBox header(Edition edition, Button updates, Locale locale) {
    Label name = new Label("Finder");
    name.getStyleClass().add("app-name");
    Label badge = new Label();
    badge.setId("edition");
    badge.getStyleClass().add("edition");
    Button license = new Button();
    license.setId("license");
    license.setMinWidth(SearchForm.BUTTON_WIDTH);
    license.setOnAction(event -> edition.showLicense().run());
    edition
        .pro()
        .subscribe(
            pro -> {
              badge.pseudoClassStateChanged(PRO, pro);
              license.setText((pro ? Message.LICENSE : Message.GET_PRO).in(locale));
            });

    badge
        .textProperty()
        .bind(
            Bindings.createStringBinding(
                () -> nameOf(edition, locale), edition.pro(), edition.trialDaysLeft()));
    ToggleButton dark = new ToggleButton(Message.DARK.in(locale));
    dark.setId("dark");
    dark.setOnAction(
        event ->
            (dark.isSelected() ? LatchkeyTheme.DARK : LatchkeyTheme.LIGHT).applyTo(getScene()));

    Region gap = new Region();
    HBox.setHgrow(gap, Priority.ALWAYS);
    HBox header = new HBox(name, badge, gap, updates, dark, license);
    header.getStyleClass().add("row");
    return header;
  }

  private static String nameOf(Edition edition, Locale locale) {
    int days = edition.trialDaysLeft().get();
    if (days > 0) {
      return (days == 1 ? Message.TRIAL_LAST_DAY : Message.TRIAL).in(locale, days);
    }
    return (edition.pro().get() ? Message.PRO : Message.FREE).in(locale);
  }
}
