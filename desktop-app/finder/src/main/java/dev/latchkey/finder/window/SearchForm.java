package dev.latchkey.finder.window;

import atlantafx.base.theme.Styles;
import java.io.File;
import java.nio.file.Path;
import java.util.Locale;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.stage.DirectoryChooser;
import org.jspecify.annotations.Nullable;

/** Where to search and for what. */
final class SearchForm extends GridPane {
  static final int BUTTON_WIDTH = 100;

  private final SearchModel model;
  private final Locale locale;
  private final TextField folder = new TextField();
  private final TextField query = new TextField();

  SearchForm(SearchModel model, @Nullable Path initialFolder, Locale locale) {
    this.model = model;
    this.locale = locale;
    getStyleClass().add("form");
    folder.setId("folder");
    folder.setText(initialFolder == null ? "" : initialFolder.toAbsolutePath().toString());
    query.setId("query");

    Button choose = new Button(Message.CHOOSE.in(locale));
    choose.setOnAction(event -> chooseFolder());
    Button search = new Button();
    search.setId("search");
    search.getStyleClass().add(Styles.ACCENT);
    search
        .textProperty()
        .bind(model.state().map(state -> (isRunning() ? Message.STOP : Message.SEARCH).in(locale)));
    search.setOnAction(event -> searchOrStop());

    addField(Message.FOLDER, Message.FOLDER_PROMPT, folder, choose);
    addField(Message.FIND, Message.FIND_PROMPT, query, search);
  }

  @Override
  public void requestFocus() {
    (folder.getText().isEmpty() ? folder : query).requestFocus();
  }

  private void addField(Message name, Message prompt, TextField field, Button button) {
    Label label = new Label(name.in(locale));
    label.setLabelFor(field);
    field.setPromptText(prompt.in(locale));
    field.setOnAction(event -> search());
    setHgrow(field, Priority.ALWAYS);
    button.setMinWidth(BUTTON_WIDTH);
    addRow(getRowCount(), label, field, button);
  }

  private boolean isRunning() {
    return model.state().get() instanceof SearchModel.Running;
  }

  private void searchOrStop() {
    if (isRunning()) {
      model.stop();
    } else {
      search();
    }
  }

  private void search() {
    model.search(folder.getText(), query.getText());
  }

  private void chooseFolder() {
    DirectoryChooser chooser = new DirectoryChooser();
    chooser.setTitle(Message.FOLDER_PROMPT.in(locale));
    File chosen = chooser.showDialog(getScene().getWindow());
    if (chosen != null) {
      folder.setText(chosen.getPath());
      query.requestFocus();
    }
  }
}
