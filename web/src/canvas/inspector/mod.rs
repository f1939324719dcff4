//! The card that edits the selection. Its rows read like the text that they write.

mod label;

use loopfold_draw::edit::{Flag, Gesture, Need, Shaping, Target};
use loopfold_draw::{Element, Field};
use loopfold_model::outline::{BranchRef, Outline};
use web_sys::{HtmlElement, HtmlSelectElement};
use yew::prelude::*;

use super::hand::Effect;
use super::session::Session;
use super::tools::{BRANCH, EDGE, STRAIGHT, TRASH, tool};
use crate::text::prose;
use crate::ui::icon::CLOSE;
use label::LabelField;
pub use label::id;

#[derive(Properties)]
pub struct Props {
    pub session: Session,
    pub needs: Vec<Need>,
    /// Whether it stands at the top, to keep clear of the selection.
    pub is_above: bool,
}

/// It reads the session, which may have changed whenever the canvas renders.
impl PartialEq for Props {
    fn eq(&self, _: &Self) -> bool {
        false
    }
}

#[component]
pub fn Inspector(Props { session, needs, is_above }: &Props) -> Html {
    // A label that brings a new name hands the focus to the offer to declare it, so that Enter accepts.
    let has_written = use_mut_ref(|| false);
    use_effect({
        let (session, has_written) = (session.clone(), has_written.clone());
        move || {
            let is_idle = crate::browser::focused() == session.surface.cast();
            if has_written.take() && is_idle {
                session.find::<HtmlElement>(".offer").inspect(|offer| drop(offer.focus()));
            }
        }
    });
    let (Some(sheet), selection) = (session.sheet(), &session.store.selection.elements) else { return Html::default() };
    let done = {
        let session = session.clone();
        Callback::from(move |written| {
            session.focus();
            *has_written.borrow_mut() = written;
        })
    };
    let form = Form { session, outline: &sheet.outline, done };
    let (subject, rows) = match selection[..] {
        [Element::Location(location)] => (Some(Element::Location(location)), form.location(location)),
        [Element::Edge(edge) | Element::Branch(BranchRef { edge, .. })] => {
            (Some(Element::Edge(edge)), form.edge(edge, selection[0]))
        }
        _ => (None, form.several(selection)),
    };
    let concerns = |need: &&Need| Some(need.element.edge().map_or(need.element, Element::Edge)) == subject;
    let onkeydown = {
        let session = session.clone();
        move |event: KeyboardEvent| {
            if event.key() == "Escape" && !event.default_prevented() {
                event.prevent_default();
                session.focus();
            }
        }
    };
    html! {
        <div class={classes!("inspector", is_above.then_some("above"))} data-testid="inspector" role="group"
            aria-label="Inspector" tabindex="-1" {onkeydown}>
            <div key={format!("{subject:?}")} class="rows">{ rows }</div>
            <div key="needs" class="rows">{ for needs.iter().filter(concerns).map(|need| form.need(need)) }</div>
        </div>
    }
}

struct Form<'a> {
    session: &'a Session,
    outline: &'a Outline,
    done: Callback<bool>,
}

impl Form<'_> {
    fn field(&self, field: Field) -> Html {
        let (writer, reporter) = (self.session.clone(), self.session.clone());
        let write = Callback::from(move |(field, text)| writer.perform(&Gesture::Write(field, text), None));
        let lost = Callback::from(move |refusal| reporter.report(Err(format!("The label was not changed. {refusal}"))));
        html! { <LabelField {field} value={field.text(self.outline)} {write} {lost} done={self.done.clone()} /> }
    }

    fn delete(&self, elements: Vec<Element>) -> Html {
        tool(TRASH, "Delete", "delete", self.session.performing(Gesture::Delete(elements)))
    }

    /// A list of the locations.
    fn choice(&self, name: &'static str, chosen: usize, gesture: impl Fn(usize) -> Gesture + 'static) -> Html {
        let session = self.session.clone();
        let onchange = move |event: Event| {
            if let Ok(location) = event.target_unchecked_into::<HtmlSelectElement>().selected_index().try_into() {
                session.act(|_, _| Some(Effect::Perform(gesture(location))));
            }
        };
        // A new key makes a new option, since a list that the user has touched no longer heeds `selected`.
        let options = self.outline.locations.iter().enumerate().map(|(index, location)| {
            let selected = index == chosen;
            html! { <option key={2 * index + usize::from(selected)} {selected}>{ &location.name }</option> }
        });
        html! { <select class="field" aria-label={name} {onchange}>{ for options }</select> }
    }

    fn location(&self, index: usize) -> Html {
        let location = &self.outline.locations[index];
        let flag = |flag, word: &'static str, is_set: bool| {
            let session = self.session.clone();
            let onclick = move |_| _ = session.act(|_, _| Some(Effect::Perform(Gesture::Mark(index, flag, !is_set))));
            html! {
                <button type="button" class="button small outlined flag" aria-pressed={is_set.to_string()}
                    data-testid={format!("flag-{word}")} {onclick}>{ word }</button>
            }
        };
        let element = Element::Location(index);
        html! {
            <>
                <div class="fields">
                    { self.field(Field::Name(index)) }
                    { flag(Flag::Initial, "initial", location.is_initial) }
                    { flag(Flag::Final, "final", location.is_final) }
                    { flag(Flag::Urgent, "urgent", location.is_urgent) }
                </div>
                <div class="fields">
                    { keyword("invariant") }{ self.field(Field::Invariant(index)) }
                    { tool(EDGE, "Add an edge (>)", "add-edge", self.session.button(move |hand, board| hand.take_aim(board, element))) }
                    { self.delete(vec![element]) }
                </div>
            </>
        }
    }

    fn edge(&self, index: usize, selected: Element) -> Html {
        let edge = &self.outline.edges[index];
        let is_bent = edge.branch_point.is_some() || edge.branches.iter().any(|branch| !branch.bends.is_empty());
        let whole = Element::Edge(index);
        let branches = edge.branches.iter().enumerate().map(|(branch, it)| {
            let at = BranchRef { edge: index, branch };
            let remove = self.session.performing(Gesture::Delete(vec![Element::Branch(at)]));
            html! {
                <div class={classes!("fields", (selected == Element::Branch(at)).then_some("chosen"))}>
                    { keyword("→") }{ self.field(Field::Weight(at)) }{ keyword(":") }
                    { self.choice("Target", it.target.index(), move |target| Gesture::Redirect(at, Target::Location(target))) }
                    { keyword("do") }{ self.field(Field::Updates(at)) }
                    if edge.branches.len() > 1 {
                        { tool(CLOSE, "Delete this branch", "delete-branch", remove) }
                    }
                </div>
            }
        });
        html! {
            <>
                <div class="fields">
                    { self.choice("Source", edge.source.index(), move |source| Gesture::Reattach(index, source)) }
                    { self.field(Field::Action(index)) }
                    { keyword("when") }{ self.field(Field::Guard(index)) }
                    { tool(BRANCH, "Add a branch (>)", "add-branch", self.session.button(move |hand, board| hand.take_aim(board, whole))) }
                    if is_bent {
                        { tool(STRAIGHT, "Straighten", "straighten", self.session.performing(Gesture::Shape(Shaping::Straighten(whole)))) }
                    }
                    { self.delete(vec![whole]) }
                </div>
                { for branches }
            </>
        }
    }

    fn several(&self, elements: &[Element]) -> Html {
        let words = format!("{} elements are selected.", elements.len());
        html! { <div class="fields"><p class="muted">{ words }</p>{ self.delete(elements.to_vec()) }</div> }
    }

    fn need(&self, need: &Need) -> Html {
        let mends = need.fixes.iter().map(|(words, gesture)| {
            let is_offer = matches!(gesture, Gesture::Declare(..));
            let (perform, done) = (self.session.performing(gesture.clone()), self.done.clone());
            let onclick = move |event| {
                perform.emit(event);
                done.emit(is_offer);
            };
            html! {
                <button type="button" class={classes!("button", "small", "outlined", is_offer.then_some("offer"))}
                    data-testid="mend" {onclick}>{ *words }</button>
            }
        });
        html! { <div class="fields lack"><p>{ prose(&need.message) }</p>{ for mends }</div> }
    }
}

fn keyword(word: &'static str) -> Html {
    html! { <span class="word" aria-hidden="true">{ word }</span> }
}
