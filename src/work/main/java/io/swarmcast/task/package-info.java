/** Work as values: tasks that any worker can run, and plans that say which tasks come next. */
@NullMarked
package io.swarmcast.task;

import org.jspecify.annotations.NullMarked;
