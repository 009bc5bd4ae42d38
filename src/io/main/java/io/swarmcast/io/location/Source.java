package io.swarmcast.io.location;

import io.swarmcast.core.RefusedException;
import io.swarmcast.core.Text;
import io.swarmcast.io.read.options.Limits;
import io.swarmcast.io.table.TableSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What some locations hold together: files that are one table, or the rows of a query. */
public sealed interface Source {
  /** For messages. */
  String name();

  /** Files, in the order in which a later row overrules an earlier one. */
  record Parts(String name, List<Part> parts) implements Source {
    /** True if the user named just one file. */
    public boolean isOneFile() {
      return parts.size() == 1 && parts.get(0).named();
    }
  }

  /** They can be read once. */
  record Rows(String name, TableSource rows) implements Source {}

  /** Does something with a source while it is open. */
  interface Use<T> {
    T with(Source source) throws IOException;
  }

  static <T> T open(List<Location> locations, Limits limits, Use<T> use) {
    if (locations.isEmpty()) {
      throw new RefusedException("there is nothing to read. Give a file, a folder or an address.");
    }
    String name =
        locations.get(0)
            + (locations.size() == 1 ? "" : " and " + Text.count(locations.size() - 1L, "other"));
    List<Store> stores = new ArrayList<>();
    try {
      List<Part> parts = new ArrayList<>();
      for (Location location : locations) {
        if (location.isDatabase() && locations.size() > 1) {
          throw RefusedException.of(
              "%s: a database is read alone. Join its tables in the query.", location);
        }
        Store store = Store.open(location);
        stores.add(store);
        if (store instanceof Store.Database database) {
          return use.with(new Rows(name, database.rows()));
        }
        parts.addAll(
            Unreadable.refusing(
                location.toString(), () -> partsOf((Store.Folder) store, location, limits)));
        if (parts.size() > limits.files()) {
          throw limits.tooManyFiles(name);
        }
      }
      return use.with(new Parts(name, parts));
    } catch (IOException e) {
      throw Unreadable.refusal(name, e);
    } finally {
      stores.forEach(Store::close);
    }
  }

  private static List<Part> partsOf(Store.Folder folder, Location location, Limits limits)
      throws IOException {
    List<Part> parts = folder.parts(limits);
    if (parts.isEmpty()) {
      throw RefusedException.of(
          "%s: there are no files here, apart from any whose names start with _ or a dot. Check the path, and that the data has been written.",
          location);
    }
    return parts.stream().sorted(Comparator.comparing(Part::name, PartNames::compare)).toList();
  }
}
