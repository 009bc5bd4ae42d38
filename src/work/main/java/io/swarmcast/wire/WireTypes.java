package io.swarmcast.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import io.swarmcast.core.SharedValue;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** The types that may be decoded, and the fields of those that are records. */
final class WireTypes {
  private static final String OURS = "io.swarmcast.";
  private static final Map<String, Class<?>> BY_NAME =
      Stream.of(double[].class, int[].class, float[].class, double[][].class)
          .collect(Collectors.toConcurrentMap(Class::getSimpleName, type -> type));

  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          RecordComponent[] components = type.getRecordComponents();
          try {
            Field[] fields = new Field[components.length];
            for (int i = 0; i < fields.length; i++) {
              fields[i] = type.getDeclaredField(components[i].getName());
            }
            AccessibleObject.setAccessible(fields, true);
            Constructor<?> constructor =
                type.getDeclaredConstructor(
                    Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return new Shape(List.of(fields), constructor);
          } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(type + " is no usable record", e);
          }
        }
      };

  /** Worked out once for each class, since a failing test for an interface is slow. */
  private static final ClassValue<Form> FORMS =
      new ClassValue<>() {
        @Override
        protected Form computeValue(Class<?> type) {
          return new Form(
              WireTag.of(type),
              SharedValue.class.isAssignableFrom(type),
              type.isRecord() ? of(type).fields() : List.of(),
              type.isEnum()
                  ? Stream.<Object>of(type.getEnumConstants())
                      .collect(toMap(constant -> ((Enum<?>) constant).name(), constant -> constant))
                  : Map.of());
        }
      };

  private static final ClassValue<String> NAMES =
      new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
          CRC32 shape = new CRC32();
          for (Field field : formOf(type).fields()) {
            shape.update(
                (field.getGenericType().getTypeName() + " " + field.getName() + ";")
                    .getBytes(UTF_8));
          }
          String name = type.getName().substring(OURS.length());
          return Wire.Frozen.class.isAssignableFrom(type)
              ? name
              : name + "#" + Long.toHexString(shape.getValue());
        }
      };

  record Form(WireTag tag, boolean shared, List<Field> fields, Map<String, Object> constants) {}

  record Shape(List<Field> fields, Constructor<?> constructor) {}

  private WireTypes() {}

  static Form formOf(Class<?> type) {
    return FORMS.get(type);
  }

  static Shape of(Class<?> recordType) {
    return SHAPES.get(recordType);
  }

  /** With a hash of its fields' names, types and order, so that a changed record is not misread. */
  static String nameOf(Class<?> type) {
    if (type.isArray() && BY_NAME.containsKey(type.getSimpleName())) {
      return type.getSimpleName();
    }
    if (!type.getName().startsWith(OURS) || !(type.isRecord() || type.isEnum())) {
      throw new IllegalArgumentException(
          type + " cannot be encoded; only Swarmcast's records and enums can");
    }
    return NAMES.get(type);
  }

  /** Nothing but Swarmcast's own records and enums, so that bytes cannot make anything else run. */
  static Class<?> named(String name) throws ClassNotFoundException {
    Class<?> type = BY_NAME.get(name);
    if (type == null) {
      type =
          Class.forName(OURS + name.replaceAll("#.*", ""), false, WireTypes.class.getClassLoader());
      if (!nameOf(type).equals(name)) {
        throw new IllegalArgumentException(
            type.getName() + " had other fields when it was written");
      }
      BY_NAME.put(name, type);
    }
    return type;
  }
}
