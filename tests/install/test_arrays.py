"""What examples/consumers/arrays.py promises of its arrays and errors."""

import gc
import unittest
import weakref
from unittest import mock

import arrays


class Arrays(unittest.TestCase):
    def test_an_array_is_the_memory_of_the_results(self):
        results = arrays.decay()
        left = results["left"]
        self.assertEqual(left.ctypes.data, arrays.lib.poisim_results_column(results, b"left"))
        self.assertEqual(left.shape, (2000,))
        with self.assertRaises(ValueError):
            left[0] = 1

    def test_results_are_freed_with_their_last_view(self):
        free = mock.Mock(wraps=arrays.lib.poisim_results_free)
        with mock.patch.object(arrays.lib, "poisim_results_free", free):
            results = arrays.decay()
        alive = weakref.ref(results)
        view = results["left"][10::2]
        del results
        gc.collect()
        self.assertIsNotNone(alive())
        free.assert_not_called()
        del view
        gc.collect()
        free.assert_called_once()

    def test_a_failure_raises_and_leaves_the_handle_usable(self):
        model = arrays.Model()
        with self.assertRaisesRegex(arrays.Error, "atoms"):
            model.add_stock("atoms", "1 +")
        model.add_stock("atoms", "7")
        experiment = arrays.Experiment(model, 0, 1, 0.5)
        with self.assertRaisesRegex(arrays.Error, "left"):
            experiment.add_output("left", "(")
        experiment.add_output("left", "atoms")
        results = experiment.run(3)
        with self.assertRaisesRegex(arrays.Error, "right"):
            results["right"]
        self.assertEqual(list(results["left"]), [7, 7, 7])


unittest.main()
