package dev.latchkey.finder.window;

import static java.lang.System.Logger.Level.ERROR;

import dev.latchkey.finder.search.FolderSearch;
import dev.latchkey.finder.search.Limits;
import dev.latchkey.finder.search.Query;
import dev.latchkey.finder.search.SearchReport;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.concurrent.Task;

/** Runs one search at a time off the JavaFX thread, and says how it stands. */
final class SearchModel {
  sealed interface State {}

  record Idle() implements State {}

  record Running(FolderSearch search) implements State {}

  record Done(SearchReport report) implements State {}

  record Refused(Message why) implements State {}

  private final BooleanExpression searchesPdfs;
  private final ReadOnlyObjectWrapper<State> state = new ReadOnlyObjectWrapper<>(new Idle());
  private Runnable repeatLastSearch = () -> {};

  SearchModel(BooleanExpression searchesPdfs) {
    this.searchesPdfs = searchesPdfs;
    searchesPdfs.addListener((unlocked, before, after) -> repeatLastSearch.run());
  }

  ReadOnlyObjectProperty<State> state() {
    return state.getReadOnlyProperty();
  }

  void search(String folder, String text) {
    stop();
    repeatLastSearch = () -> search(folder, text);
    Optional<Path> path = pathOf(folder);
    Optional<Query> query = Query.of(text);
    if (path.isEmpty() || query.isEmpty()) {
      state.set(new Refused(path.isEmpty() ? Message.NEED_FOLDER : Message.NEED_QUERY));
      return;
    }
    FolderSearch.Scope scope =
        searchesPdfs.get() ? FolderSearch.Scope.TEXT_AND_PDF : FolderSearch.Scope.TEXT;
    start(new Running(new FolderSearch(query.get(), scope, Limits.STANDARD)), path.get());
  }

  void stop() {
    if (state.get() instanceof Running running) {
      running.search().stop();
    }
  }

  private void start(Running running, Path folder) {
    Task<State> task =
        new Task<>() {
          @Override
          protected SearchModel.State call() {
            try {
              return new Done(running.search().run(folder));
            } catch (IOException e) {
              return new Refused(Message.NEED_FOLDER);
            }
          }
        };
    task.setOnSucceeded(event -> finish(running, task.getValue()));
    task.setOnFailed(
        event -> {
          System.getLogger(getClass().getName()).log(ERROR, "Search failed", task.getException());
          finish(running, new Refused(Message.FAILED));
        });
    state.set(running);
    Thread thread = new Thread(task, "finder-search");
    thread.setDaemon(true);
    thread.start();
  }

  // A search that a newer one has replaced ends unheard.
  private void finish(Running running, State result) {
    if (running.equals(state.get())) {
      state.set(result);
    }
  }

  // Explorer's "Copy as path" adds the quotes.
  private static Optional<Path> pathOf(String folder) {
    String text = folder.strip().replaceAll("^\"(.*)\"$", "$1");
    try {
      return text.isEmpty() ? Optional.empty() : Optional.of(Path.of(text));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
