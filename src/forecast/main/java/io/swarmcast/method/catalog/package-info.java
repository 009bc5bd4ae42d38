/** The methods by name. */
@NullMarked
package io.swarmcast.method.catalog;

import org.jspecify.annotations.NullMarked;
