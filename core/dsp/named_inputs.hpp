#pragma once

/// A fitted model lists its inputs in a macro, as rows of X(name, meaning). With this for X, they are
/// enumerators ...
#define EUPNEA_NAME(name, meaning) name,

/// ... and with this, one text. Fitted weights assert that text, so they compile only for their own inputs.
#define EUPNEA_QUOTED(name, meaning) #name " "
