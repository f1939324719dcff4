//! The inspector's rows for an automaton, for a location, for an edge with its branches, and for what an element lacks.

use loopfold_draw::edit::{Flag, Gesture, Need, Shaping, Target, partner_actions};
use loopfold_draw::{Element, Field};
use loopfold_model::network_outline::NetworkOutline;
use loopfold_model::outline::BranchRef;
use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::label_field::{ACTION_OFFERS, LabelField};
use crate::panels::canvas::controller::Controller;
use crate::panels::canvas::interaction::Effect;
use crate::panels::canvas::tools::{LOCATION, tool};
use crate::ui::icon::CLOSE;
use crate::ui::prose;

const EDGE: &str = "M2 12a3 3 0 1 0 6 0 3 3 0 1 0-6 0M8 12h13m-4-4 4 4-4 4";
const BRANCH: &str = "M2 12h8l10-7M10 12l10 7M15.5 4.2 20 5l-.8 4.5m0 5 .8 4.5-4.5.8";
const STRAIGHT: &str = "M4 19 20 5M4 11c2-5 5-7 8-7";
const TRASH: &str = "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13";

const MOST_OFFERED_ACTIONS: usize = 100;

/// Makes rows whose controls perform gestures.
pub struct Rows<'a> {
    pub controller: &'a Controller,
    pub outline: &'a NetworkOutline,
    /// Called when an editing ends, with whether it may have brought a name that is not declared.
    pub on_done: Callback<bool>,
}

impl Rows<'_> {
    /// An automaton's name.
    pub fn automaton(&self, frame: usize) -> Html {
        let add_location = self.controller.on_click(|interaction, context| interaction.add_location(context));
        html! {
            <div class="fields">
                { keyword("automaton") }{ self.field(Field::Title(frame)) }
                { tool(LOCATION, "Add a location to it", "add-own-location", add_location) }
                { self.delete_button(vec![Element::Automaton(frame)]) }
            </div>
        }
    }

    /// A location's name, flags and invariant.
    pub fn location(&self, index: usize) -> Html {
        let location = &self.outline.locations[index];
        let element = Element::Location(index);
        html! {
            <>
                <div class="fields">
                    { self.field(Field::Name(index)) }
                    { self.flag(index, Flag::Initial, "initial", location.is_initial) }
                    { self.flag(index, Flag::Final, "final", location.is_final) }
                    { self.flag(index, Flag::Urgent, "urgent", location.is_urgent) }
                    { self.flag(index, Flag::Committed, "committed", location.is_committed) }
                </div>
                <div class="fields">
                    { keyword("invariant") }{ self.field(Field::Invariant(index)) }
                    { tool(EDGE, "Add an edge (>)", "add-edge", self.starting_arrow(element)) }
                    { self.delete_button(vec![element]) }
                </div>
            </>
        }
    }

    /// An edge's source, action and guard, and a row for each branch. `selected` is the edge or one of those.
    pub fn edge(&self, index: usize, selected: Element) -> Html {
        let edge = &self.outline.edges[index];
        let element = Element::Edge(index);
        let is_bent = edge.branch_point.is_some() || edge.branches.iter().any(|branch| !branch.bends.is_empty());
        let straighten = self.controller.performing(Gesture::Shape(Shaping::Straighten(element)));
        let branches = (0..edge.branches.len()).map(|branch| self.branch(BranchRef { edge: index, branch }, selected));
        html! {
            <>
                <div class="fields">
                    { self.location_list("Source", edge.source.index(), move |source| Gesture::Reattach(index, source)) }
                    { keyword("on") }{ self.field(Field::Action(index)) }{ self.action_offers(index) }
                    { keyword("when") }{ self.field(Field::Guard(index)) }
                    { tool(BRANCH, "Add a branch (>)", "add-branch", self.starting_arrow(element)) }
                    if is_bent {
                        { tool(STRAIGHT, "Straighten", "straighten", straighten) }
                    }
                    { self.delete_button(vec![element]) }
                </div>
                { for branches }
            </>
        }
    }

    fn branch(&self, at: BranchRef, selected: Element) -> Html {
        let branches = &self.outline.edges[at.edge].branches;
        let target = branches[at.branch].target.index();
        let delete = self.controller.performing(Gesture::Delete(vec![Element::Branch(at)]));
        html! {
            <div class={classes!("fields", (selected == Element::Branch(at)).then_some("chosen"))}>
                { keyword("→") }{ self.field(Field::Weight(at)) }{ keyword(":") }
                { self.location_list("Target", target, move |target| Gesture::Redirect(at, Target::Location(target))) }
                { keyword("do") }{ self.field(Field::Updates(at)) }
                if branches.len() > 1 {
                    { tool(CLOSE, "Delete this branch", "delete-branch", delete) }
                }
            </div>
        }
    }

    /// The one row for a selection of several elements.
    pub fn several(&self, elements: &[Element]) -> Html {
        html! {
            <div class="fields">
                <p class="muted">{ format!("{} elements are selected.", elements.len()) }</p>
                { self.delete_button(elements.to_vec()) }
            </div>
        }
    }

    /// What an element lacks, with a button for each fix.
    pub fn need(&self, need: &Need) -> Html {
        let fixes = need.fixes.iter().map(|(label, gesture)| self.fix_button(label, gesture));
        html! { <div class="fields has-need"><p>{ prose(&need.message) }</p>{ for fixes }</div> }
    }

    fn fix_button(&self, label: &str, gesture: &Gesture) -> Html {
        let declares = matches!(gesture, Gesture::Declare(..));
        let perform = self.controller.performing(gesture.clone());
        let on_done = self.on_done.clone();
        let onclick = move |event| {
            perform.emit(event);
            on_done.emit(declares);
        };
        html! {
            <button type="button" class={classes!("button", "small", "outlined", declares.then_some("offer"))}
                data-testid="fix" {onclick}>{ label }</button>
        }
    }

    fn field(&self, field: Field) -> Html {
        let on_write = self
            .controller
            .callback(|controller, (field, text)| controller.try_perform(&Gesture::Write(field, text), None));
        let on_lost = self.controller.callback(|controller, refusal| {
            controller.notify_refusal(&format!("The label was not changed. {refusal}"));
        });
        html! { <LabelField {field} value={field.text(self.outline)} {on_write} {on_lost} on_done={&self.on_done} /> }
    }

    fn flag(&self, location: usize, flag: Flag, word: &str, is_set: bool) -> Html {
        let onclick = self.controller.callback(move |controller, _| {
            controller.act(|_, _| Some(Effect::Perform(Gesture::Mark(location, flag, !is_set))));
        });
        html! {
            <button type="button" class="button small outlined flag" aria-pressed={is_set.to_string()}
                data-testid={format!("flag-{word}")} {onclick}>{ word }</button>
        }
    }

    /// The actions that the field of an edge's action offers: those that would pair it with an edge elsewhere.
    fn action_offers(&self, edge: usize) -> Html {
        let actions = partner_actions(self.outline, edge).into_iter().take(MOST_OFFERED_ACTIONS);
        html! { <datalist id={ACTION_OFFERS}>{ for actions.map(|value| html! { <option {value} /> }) }</datalist> }
    }

    /// A list of the locations of the automaton that has `chosen`. Picking one performs the gesture that is made for it.
    fn location_list(&self, name: &'static str, chosen: usize, gesture: impl Fn(usize) -> Gesture + 'static) -> Html {
        let locations = self.outline.frames[self.outline.frame_of_location(chosen)].locations.clone();
        let first = locations.start;
        let onchange = self.controller.callback(move |controller, event: Event| {
            if let Ok(place) = usize::try_from(event.target_unchecked_into::<HtmlSelectElement>().selected_index()) {
                controller.act(|_, _| Some(Effect::Perform(gesture(first + place))));
            }
        });
        let options = locations.map(|index| {
            let location = &self.outline.locations[index];
            let selected = index == chosen;
            // A new key makes a new option, since a list that the user has touched ignores `selected`.
            html! { <option key={format!("{index} {selected}")} {selected}>{ &location.name }</option> }
        });
        html! { <select class="field" aria-label={name} {onchange}>{ for options }</select> }
    }

    fn starting_arrow(&self, from: Element) -> Callback<MouseEvent> {
        self.controller.on_click(move |interaction, context| interaction.start_arrow(context, from))
    }

    fn delete_button(&self, elements: Vec<Element>) -> Html {
        tool(TRASH, "Delete", "delete", self.controller.performing(Gesture::Delete(elements)))
    }
}

fn keyword(word: &str) -> Html {
    html! { <span class="word" aria-hidden="true">{ word }</span> }
}
