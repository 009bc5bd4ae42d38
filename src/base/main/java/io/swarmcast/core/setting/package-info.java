/**
 * Every setting, declared once with its type, range, default, help and flag. The command's flags, a
 * request's options, the OpenAPI document and docs/settings.md all follow from here.
 */
@NullMarked
package io.swarmcast.core.setting;

import org.jspecify.annotations.NullMarked;
