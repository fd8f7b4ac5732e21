package dev.latchkey.finder.window;

import static java.lang.System.Logger.Level.ERROR;

import dev.latchkey.client.Credits;
import dev.latchkey.client.Outcome;
import dev.latchkey.client.Problem;
import dev.latchkey.controls.BalanceButton;
import dev.latchkey.controls.CreditsDialog;
import dev.latchkey.controls.CreditsModel;
import dev.latchkey.finder.export.Export;
import dev.latchkey.finder.export.ResultsCsv;
import dev.latchkey.finder.search.Hit;
import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.css.PseudoClass;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.stage.FileChooser;
import javafx.stage.Window;

/** "Export results", how the last export went, and the credits that are left. */
final class ExportBar extends HBox {
  private static final PseudoClass PROBLEM = PseudoClass.getPseudoClass("problem");

  private final SearchModel search;
  private final CreditsModel credits;
  private final Function<Window, Optional<Path>> askWhere;
  private final Consumer<URI> open;
  private final Locale locale;
  private final Label message = new Label();
  private boolean exporting;

  ExportBar(
      SearchModel search,
      CreditsModel credits,
      Function<Window, Optional<Path>> askWhere,
      Consumer<URI> open,
      Locale locale) {
    this.search = search;
    this.credits = credits;
    this.askWhere = askWhere;
    this.open = open;
    this.locale = locale;
    Button export = new Button(Message.EXPORT.in(locale));
    export.setId("export");
    export.setMinWidth(USE_PREF_SIZE);
    export.setAccessibleHelp(Message.EXPORT_COST.in(locale));
    export.disableProperty().bind(search.state().map(state -> hits().isEmpty()));
    export.setOnAction(event -> begin(hits()));
    message.setId("export-message");
    message.getStyleClass().add("export-message");
    message.setWrapText(true);
    message.setMinHeight(USE_PREF_SIZE);
    message.setMaxWidth(Double.MAX_VALUE);
    setHgrow(message, Priority.ALWAYS);
    BalanceButton balance = new BalanceButton(credits, open);
    balance.setMinWidth(USE_PREF_SIZE);
    getStyleClass().add("row");
    getChildren().addAll(export, message, balance);
    search.state().subscribe(state -> say(Message.EXPORT_COST.in(locale), false));
  }

  static Optional<Path> chooseFile(Window owner, Locale locale) {
    FileChooser chooser = new FileChooser();
    chooser.setInitialFileName(Message.EXPORT_FILE.in(locale));
    chooser.getExtensionFilters().add(new FileChooser.ExtensionFilter("CSV", "*.csv"));
    return Optional.ofNullable(chooser.showSaveDialog(owner)).map(File::toPath);
  }

  private List<Hit> hits() {
    return search.state().get() instanceof SearchModel.Done done ? done.report().hits() : List.of();
  }

  // Checked first, so that nobody picks a file only to hear that it cannot be paid for.
  private void begin(List<Hit> hits) {
    step(
        it -> it.check(1),
        checked -> {
          if (checked instanceof Outcome.Failure<Boolean> failure) {
            refused(failure.problem());
          } else if (checked instanceof Outcome.Success<Boolean> allowed && allowed.value()) {
            say(Message.EXPORT_COST.in(locale), false);
            askWhere.apply(getScene().getWindow()).ifPresent(file -> save(hits, file));
          } else {
            offerPack();
          }
        });
  }

  private void save(List<Hit> hits, Path file) {
    ResultsCsv csv =
        new ResultsCsv(List.of(Message.EXPORT_HEADINGS.in(locale).split(",", -1)), hits);
    step(
        it -> Export.run(it, csv, file),
        export -> {
          if (export instanceof Export.Refused refused) {
            refused(refused.problem());
          } else if (export instanceof Export.Saved) {
            announce(Message.EXPORTED.in(locale, file.getFileName()), false);
          } else {
            announce(Message.EXPORT_UNWRITABLE.in(locale, file.getFileName()), true);
          }
        });
  }

  /** Ignores a second press. Disabling the button would take the keyboard's focus from it. */
  private <T> void step(Function<Credits, T> work, Consumer<T> next) {
    if (exporting) {
      return;
    }
    exporting = true;
    say(Message.EXPORTING.in(locale), false);
    credits
        .use(work)
        .whenComplete(
            (result, error) -> {
              exporting = false;
              if (error == null) {
                next.accept(result);
              } else {
                System.getLogger(ExportBar.class.getName()).log(ERROR, "Export failed", error);
                announce(Message.EXPORT_FAILED.in(locale), true);
              }
            });
  }

  private void refused(Problem problem) {
    if (problem.kind() == Problem.Kind.CREDITS_INSUFFICIENT) {
      offerPack();
    } else {
      announce(
          problem.kind() == Problem.Kind.UNREACHABLE
              ? Message.EXPORT_OFFLINE.in(locale)
              : problem.message(locale),
          true);
    }
  }

  private void offerPack() {
    say(Message.EXPORT_COST.in(locale), false);
    CreditsDialog.show(getScene().getWindow(), credits, open);
  }

  // A screen reader speaks only what gets the focus.
  private void announce(String text, boolean problem) {
    say(text, problem);
    if (Platform.isAccessibilityActive()) {
      message.requestFocus();
    }
  }

  private void say(String text, boolean problem) {
    message.setText(text);
    message.pseudoClassStateChanged(PROBLEM, problem);
  }
}
