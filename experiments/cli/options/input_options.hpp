#pragma once

#include "cli/arguments.hpp"
#include "io/read.hpp"

namespace treeroute {

/// Declares the input options that say how to read a file, and not who its terminals are.
void declare_format_options(Arguments& arguments);

ReadOptions format_options(const Arguments& arguments);

/// Declares those that concern street maps and places.
void declare_map_options(Arguments& arguments);

/// Declares the options of every command that reads a network.
void declare_input_options(Arguments& arguments);

ReadOptions input_options(const Arguments& arguments);

/// Reads the network as those options say, and prints the reader's notes.
Dataset read_input(const std::string& path, const Arguments& arguments);

}  // namespace treeroute
