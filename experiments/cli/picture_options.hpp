#pragma once

#include "cli/arguments.hpp"
#include "draw/picture.hpp"

namespace treeroute {

/// Declares the options of every command that draws a network.
void declare_picture_options(Arguments& arguments);

PictureOptions picture_options(const Arguments& arguments);

/// --title, or else the name of the instance in this file.
std::string picture_title(const Arguments& arguments, const std::string& path);

}  // namespace treeroute
