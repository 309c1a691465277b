#include "methods/papers/slope_choice.hpp"

#include "methods/papers/options.hpp"

namespace eupnea::methods {
namespace {

constexpr SlopeFeature upslope{"upslope", [](const edr::QrsSlopes& slopes) { return slopes.up.slope; }};
constexpr SlopeFeature downslope{"downslope", [](const edr::QrsSlopes& slopes) { return slopes.down.slope; }};
constexpr SlopeFeature angle{"R-wave angle", [](const edr::QrsSlopes& slopes) { return slopes.angle(); }};

std::vector<SlopeFeature> features_named(const std::string& name) {
  if (name == "up") return {upslope};
  if (name == "down") return {downslope};
  if (name == "angle") return {angle};
  if (name == "slopes+angle") return {upslope, downslope, angle};
  return {upslope, downslope};
}

void add_leads(SlopeChoice& choice, const std::vector<ecg::Lead>& leads, bool measured) {
  for (const ecg::Lead& lead : leads) {
    if (measured) choice.measured.push_back({lead.name, choice.cut.size()});
    choice.cut.push_back(lead);
  }
}

void add_combination(SlopeChoice& choice, const ecg::LeadSet& leads, const std::string& combination) {
  const std::string user = "The combination \"" + combination + "\" of qrs-slopes";
  const auto has = [&](const char* part) { return combination == part || combination == "all"; };
  choice.turns_upright = combination == "leads";
  choice.has_loop_leads = has("ldl") || has("nldl");
  if (choice.turns_upright) add_leads(choice, leads.recorded(), true);
  if (has("12ecg")) add_leads(choice, leads.require(ecg::twelve_leads, user), true);
  if (has("vcg") || choice.has_loop_leads)
    add_leads(choice, leads.xyz(ecg::XyzSource::dower, user), has("vcg"));
  if (has("ldl")) choice.measured.push_back({"LDL", choice.cut.size()});
  if (has("nldl")) choice.measured.push_back({"NLDL", choice.cut.size() + 1});
}

/// One lead as it is, which may be a synthesized X, Y or Z.
ecg::Lead single_lead(const Config& config, const ecg::LeadSet& leads) {
  const std::string name = option(config, "lead");
  const std::vector<std::string> axes{"X", "Y", "Z"};
  const auto axis = ecg::LeadSet(axes).find(name);
  if (!axis || leads.find(name)) return chosen_lead(config);
  return leads.xyz(ecg::XyzSource::dower, config.method)[axis->terms.front().index];
}

}  // namespace

std::vector<std::string> SlopeChoice::labels() const {
  std::vector<std::string> names;
  for (const Measured& lead : measured) {
    for (const SlopeFeature& feature : features) names.push_back(lead.name + " " + feature.label);
  }
  return names;
}

std::vector<MethodOption> slope_options() {
  return {{"combination",
           "The leads whose series are combined. By default nldl if the leads allow it, and otherwise leads",
           {"nldl", "ldl", "vcg", "12ecg", "all", "leads"}},
          {"lead", "One lead in place of a combination: a recorded one, a limb lead, X, Y or Z", {}},
          {"series",
           "What is measured in each lead. By default both slopes",
           {"slopes", "up", "down", "angle", "slopes+angle"}}};
}

SlopeChoice choose_slopes(const Config& config) {
  const ecg::LeadSet leads(config.leads);
  SlopeChoice choice;
  choice.features = features_named(option(config, "series"));
  if (option(config, "lead").empty()) {
    add_combination(choice, leads, option(config, "combination", leads.has_xyz() ? "nldl" : "leads"));
  } else {
    refuse_both(config, "lead", "combination");
    add_leads(choice, {single_lead(config, leads)}, true);
  }
  return choice;
}

}  // namespace eupnea::methods
