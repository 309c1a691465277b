# A unity build that keeps file-local names apart. Most of a small file's compile time goes to the standard
# library, so the files of a folder are compiled together. But a file never follows one whose local names it
# mentions: it goes to the folder's next unit, or starts one.

set(identifier "[A-Za-z_][A-Za-z0-9_]*")

# Sets `out` to the last identifier of each match of `pattern` in `text`.
function(names_matching out pattern text)
  string(REGEX MATCHALL "${pattern}" names "${text}")
  list(TRANSFORM names REPLACE "^.*[^A-Za-z0-9_](${identifier})[^A-Za-z0-9_]*$" "\\1")
  set(${out} ${names} PARENT_SCOPE)
endfunction()

# Reads a source, in which clang-format has put each declaration of a namespace in the first column. Sets:
#   headers   its #include lines
#   locals    the names that it declares for itself
#   imports   those that it takes from elsewhere, by a using-declaration or a namespace alias
#   words     every unqualified name in it
#   setting   its using-directives and macros, which only files with the same ones can share
function(scan_source path)
  file(READ ${path} code)
  string(REGEX REPLACE "[];[]" "," code "\n${code}") # These mean something in CMake's lists.
  string(REGEX MATCHALL "\n#include [^ \n]+" headers "${code}")
  string(REGEX MATCHALL "using namespace [a-z_:]+|\n#(define|if)[^\n]*" setting "${code}")
  string(REPLACE "\n}  // namespace\n" "\n`\n" code "${code}")
  string(REGEX REPLACE "\"[^\"\n]*\"|\n#[^\n]*|//[^\n]*|,,nodiscard,, " "" code "${code}")

  set(import "\n(using [A-Za-z0-9_:]+,|namespace ${identifier} =)")
  names_matching(imports "${import}" "${code}")
  string(REGEX REPLACE "${import}|\nTEST_[A-Z_]+|\ntemplate <[^\n]*" "\n" code "${code}")
  string(REPLACE "\nnamespace {" "\n@" code "${code}")
  string(REGEX MATCHALL "@[^`]*|\nstatic [^\n]*" local_code "${code}")
  string(REPLACE " : " " {" local_code "${local_code}")
  names_matching(locals "\n[A-Za-z][^\n=({,<;]*(<[^\n=]*>[&*]* [^\n=({,<;]*)?[=({,]" "${local_code}")

  string(REGEX REPLACE "(::|\\.|->)${identifier}" "" code "${code}")
  string(REGEX MATCHALL "${identifier}" words "${code}")
  list(REMOVE_DUPLICATES words)
  foreach(result headers locals imports words setting)
    set(${result} ${${result}} PARENT_SCOPE)
  endforeach()
endfunction()

# Sets `out` to whether two lists, given by name, have an item in common.
function(lists_meet out first second)
  set(rest ${${first}})
  list(REMOVE_ITEM rest "" ${${second}})
  string(COMPARE NOTEQUAL "${rest}" "${${first}}" meet)
  set(${out} ${meet} PARENT_SCOPE)
endfunction()

# Sets `out` to what to compile for the sources that follow: units, in the build's folder `units`. The first
# two parts of a source's path, such as core/dsp, say which others it may join.
function(unite out)
  if(NOT EUPNEA_UNITY)
    set(${out} ${ARGN} PARENT_SCOPE)
    return()
  endif()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  set(units)
  foreach(source ${ARGN})
    scan_source(${source})
    set(own_words ${words})
    list(REMOVE_ITEM own_words "" ${imports})
    list(APPEND words ${imports})
    file(RELATIVE_PATH path ${PROJECT_SOURCE_DIR} ${source})
    string(REGEX MATCH "^([^/]+/)([^/]+/)?" folder ${path})
    foreach(number RANGE 1 999)
      string(MAKE_C_IDENTIFIER "${folder}${number}" unit)
      if(NOT unit IN_LIST units)
        list(APPEND units ${unit})
        set(${unit}_setting "${setting}")
        break()
      endif()
      lists_meet(meets_local words ${unit}_locals)
      lists_meet(meets_import own_words ${unit}_imports)
      if(NOT meets_local AND NOT meets_import AND "${setting}" STREQUAL "${${unit}_setting}")
        break()
      endif()
    endforeach()
    list(APPEND ${unit}_locals ${locals})
    list(APPEND ${unit}_imports ${imports})
    # A relative path lets clones of the project share a compiler cache.
    file(RELATIVE_PATH path ${PROJECT_BINARY_DIR}/units/${out} ${source})
    # Headers come first, so that their code sees no local name. A macro or a condition may govern them.
    if(NOT setting MATCHES "#")
      cmake_path(GET path PARENT_PATH beside)
      cmake_path(GET source PARENT_PATH source_folder)
      foreach(header ${headers})
        string(REGEX MATCH "\"(.*)\"" quoted ${header})
        if(quoted AND EXISTS ${source_folder}/${CMAKE_MATCH_1})
          set(header "\n#include \"${beside}/${CMAKE_MATCH_1}\"")
        endif()
        list(APPEND ${unit}_headers ${header})
      endforeach()
    endif()
    string(APPEND ${unit}_sources "\n#include \"${path}\"  // NOLINT(bugprone-suspicious-include)")
  endforeach()

  set(files)
  foreach(unit ${units})
    list(REMOVE_DUPLICATES ${unit}_headers)
    list(JOIN ${unit}_headers "" headers)
    set(file ${PROJECT_BINARY_DIR}/units/${out}/${unit}.cpp)
    file(CONFIGURE OUTPUT ${file} CONTENT "${headers}${${unit}_sources}\n" @ONLY)
    list(APPEND files ${file})
  endforeach()
  set(${out} ${files} PARENT_SCOPE)
endfunction()
