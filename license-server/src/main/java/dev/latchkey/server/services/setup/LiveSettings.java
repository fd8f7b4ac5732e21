package dev.latchkey.server.services.setup;

import static java.util.Objects.requireNonNullElse;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.ReplaceOptions;
import dev.latchkey.protocol.ErrorCode;
import dev.latchkey.server.platform.crypto.Purpose;
import dev.latchkey.server.platform.crypto.Sealed;
import dev.latchkey.server.platform.crypto.Vault;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.i18n.Lang;
import dev.latchkey.server.platform.i18n.Message;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.settings.StartRefused;
import dev.latchkey.server.platform.store.BulkOperations;
import dev.latchkey.server.platform.store.Database;
import io.quarkus.arc.All;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bson.codecs.pojo.annotations.BsonId;
import org.jspecify.annotations.Nullable;

/**
 * The environment, over what was saved in the console. Other servers see a change within two
 * seconds.
 */
@Singleton
public final class LiveSettings {
  private static final Duration REMEMBERED = Duration.ofSeconds(2);

  private final Environment environment;
  private final List<SettingsGroup> groups;
  private final MongoCollection<Saved> saved;
  private final Vault vault;
  private final Clock clock;
  private volatile @Nullable Snapshot latest;

  /** One group's values, each encrypted. */
  public record Saved(@BsonId String group, Map<String, Sealed> values) {}

  /** A setting as the console may see it: a secret's value never. */
  public record Shown(
      String name,
      boolean secret,
      boolean set,
      @Nullable String value,
      boolean fromEnvironment,
      List<String> choices) {}

  private record Snapshot(Environment settings, Instant at) {}

  LiveSettings(
      Environment environment,
      @All List<SettingsGroup> groups,
      Database database,
      Vault vault,
      Clock clock) {
    this.environment = environment;
    this.groups = groups;
    this.saved = database.collection("settings", Saved.class);
    this.vault = vault;
    this.clock = clock;
  }

  public Environment current() {
    Snapshot known = latest;
    return (known != null && isFresh(known) ? known : refresh()).settings();
  }

  /** What {@code build} makes of the current settings, built anew only when they have changed. */
  public <T> Supplier<T> derive(Function<Environment, T> build) {
    AtomicReference<Map.Entry<Environment, T>> last = new AtomicReference<>();
    return () -> {
      Environment now = current();
      return last.updateAndGet(
              known ->
                  known != null && known.getKey().equals(now)
                      ? known
                      : Map.entry(now, build.apply(now)))
          .getValue();
    };
  }

  public List<String> groupIds() {
    return groups.stream().map(SettingsGroup::id).sorted().toList();
  }

  public List<Shown> show(String groupId) {
    SettingsGroup group = group(groupId);
    // Another server's save must count at once, or the form's revision would be out of date.
    Environment now = reload().settings();
    return group.fields().stream()
        .map(
            field -> {
              boolean secret = field.kind() == SettingsGroup.Kind.SECRET;
              Optional<String> value = now.text(field.name());
              return new Shown(
                  field.name(),
                  secret,
                  value.isPresent(),
                  secret ? null : value.orElse(null),
                  group.isSetIn(environment) || environment.text(field.name()).isPresent(),
                  field.choices());
            })
        .toList();
  }

  /** What a form's revision covers. Each save encrypts anew, so it also tells of a new secret. */
  public Map<String, Sealed> encrypted(String groupId) {
    return Database.byId(saved, groupId).map(Saved::values).orElse(Map.of());
  }

  /** Replaces a group. A secret that is left out is kept, as long as its address is unchanged. */
  void save(String groupId, Map<String, String> entered) {
    SettingsGroup group = group(groupId);
    if (group.isSetIn(environment)) {
      throw Refusal.invalid("settings_locked");
    }
    Map<String, String> old = valuesOf(List.of(group));
    Map<String, String> values = new HashMap<>();
    for (SettingsGroup.Field field : group.fields()) {
      String value =
          Fields.optionalText(
              field.name(),
              Environment.oneLine(requireNonNullElse(entered.get(field.name()), "")),
              Environment.MAX_LENGTH);
      if (value != null) {
        values.put(field.name(), value.strip());
      }
    }
    boolean sameAddress =
        namesOf(group, SettingsGroup.Kind.ADDRESS)
            .allMatch(name -> Objects.equals(old.get(name), values.get(name)));
    boolean hasAccount =
        namesOf(group, SettingsGroup.Kind.ACCOUNT).findAny().isEmpty()
            || namesOf(group, SettingsGroup.Kind.ACCOUNT).anyMatch(values::containsKey);
    if (sameAddress && hasAccount) {
      namesOf(group, SettingsGroup.Kind.SECRET)
          .forEach(name -> values.computeIfAbsent(name, old::get));
    }
    try {
      group.check().accept(environment.over(values));
    } catch (StartRefused refused) {
      throw besideItsField(refused.reason(), group);
    }
    Map<String, Sealed> sealed = new HashMap<>();
    values.forEach((name, value) -> sealed.put(name, vault.seal(Purpose.SETTING, value)));
    saved.replaceOne(
        Filters.eq("_id", groupId), new Saved(groupId, sealed), new ReplaceOptions().upsert(true));
    reload();
  }

  /** The words are the operator's, which call a setting by its name in the environment. */
  private static Refusal besideItsField(Message reason, SettingsGroup group) {
    Pattern names =
        Pattern.compile(
            group.fields().stream()
                .map(SettingsGroup.Field::name)
                .collect(Collectors.joining("|", "\\b(", ")\\b")));
    Message labelled =
        texts ->
            names
                .matcher(reason.in(texts))
                .replaceAll(
                    name ->
                        Matcher.quoteReplacement(
                            texts.get("setting_label", texts.of("setting", name.group()))));
    Refusal refusal = Refusal.invalid("setting", reason, labelled);
    Matcher first = names.matcher(reason.in(new Texts(Lang.EN)));
    return first.find() ? refusal.at(first.group()) : refusal;
  }

  private boolean isFresh(Snapshot known) {
    return Duration.between(known.at(), clock.instant()).abs().compareTo(REMEMBERED) <= 0;
  }

  /** Of the requests that found the settings stale together, only the first reads them. */
  private synchronized Snapshot refresh() {
    Snapshot known = latest;
    return known != null && isFresh(known) ? known : reload();
  }

  // One at a time, or a slow read could put back what a save has just replaced.
  private synchronized Snapshot reload() {
    Snapshot fresh =
        new Snapshot(
            environment.over(
                valuesOf(groups.stream().filter(group -> !group.isSetIn(environment)).toList())),
            clock.instant());
    latest = fresh;
    return fresh;
  }

  private Map<String, String> valuesOf(List<SettingsGroup> some) {
    Map<String, String> values = new HashMap<>();
    for (Saved found :
        BulkOperations.find(saved, "_id", some.stream().map(SettingsGroup::id).toList())) {
      found.values().forEach((name, value) -> values.put(name, vault.open(Purpose.SETTING, value)));
    }
    return values;
  }

  public SettingsGroup group(String id) {
    return groups.stream()
        .filter(group -> group.id().equals(id))
        .findFirst()
        .orElseThrow(() -> new Refusal(ErrorCode.NOT_FOUND));
  }

  private static Stream<String> namesOf(SettingsGroup group, SettingsGroup.Kind kind) {
    return group.fields().stream()
        .filter(field -> field.kind() == kind)
        .map(SettingsGroup.Field::name);
  }
}
